package dev.brace.model.training.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Shape;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InputSeriesTest {
    /** A slip may be no stronger than a heel strike. The knock must be left out even so, and the heel strikes kept. */
    @Test
    void onlyAJoltThatStandsOutFromTheGaitIsLeftOut() {
        float[] values = new float[2000];
        IntStream.range(0, 20).forEach(stride -> values[100 * stride + 50] = 6);
        values[1000] = 10;
        InputSeries series = new InputSeries(new double[2000], new int[2000], values, new float[0], 1, 0);
        int[] steps = IntStream.range(0, 2000).toArray();

        assertThat(series.awayFromJolts(steps, 20))
                .hasSize(1880)
                .contains(979, 1100)
                .doesNotContain(980, 1099);
        assertThat(series.awayFromJolts(steps, 120)).isEqualTo(steps);
        assertThat(series.atJolts(steps, 20)).startsWith(1000).endsWith(1029).hasSize(30);
    }

    /** The first file ends with the person lying, which suspends the IMU. In the second, the person is upright. */
    @Test
    void aFileIsNotAffectedByTheOneBeforeIt() {
        int fileSteps = 300;
        int settlingSteps = ChannelSelection.QUICK_SETTLING_STEPS;
        List<Channel> channels = Stream.of("AccX", "AccY", "AccZ")
                .map(label -> new Channel(label, "", "g"))
                .toList();
        ChannelSelection source =
                new ChannelSelection(Sensor.IMU, "waist", false, channels, false, List.of(), settlingSteps);
        InputSeriesBuilder builder = new InputSeriesBuilder(source);
        double[][] gravity = {{1, 0, 0}, {0, 0, 1}};
        for (int file = 0; file < gravity.length; file++) {
            double fromS = file * (fileSteps / 100.0 + Dataset.GAP_BETWEEN_FILES_S);
            for (int i = 0; i < fileSteps; i++) {
                builder.add(fromS + i / 100.0, new double[] {1, 1, 1}, gravity[file], Math.min(i, Model.RATE_HZ));
            }
        }
        Input input = new Input(
                source,
                new float[] {1, 1, 1},
                Projection.of(new float[][] {{1, 0, 0}}, 1, false),
                Architecture.LDA.create(new Shape(Model.WINDOW_STEPS, 1), 1, new Random(1)),
                new Input.EventWindows(0, 100),
                new CalibrationProfile(
                        null, new CalibrationProfile.Mounting(new float[] {0, 0, 1}, 40, 4, null), new float[0], 0, 0));

        InputSeries projected = builder.build().through(input);

        assertThat(projected.decides(fileSteps - 1)).isFalse();
        assertThat(projected.decides(fileSteps + settlingSteps + 1)).isTrue();
    }
}
