package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The signal is white noise of 10 µV with an N1 of 60 µV planted at Cz, 150 ms after each onset. */
class InputTrainerTest {
    private static final List<String> LABELS = List.of("Fz", "Cz", "Pz", "T7", "T8", "Oz");
    private static final double[] N1_PATTERN = {0.5, 1, 0.4, -0.2, -0.2, -0.2};
    private static final int STEPS = 198 * 100;
    private static final double[] ONSETS_S =
            IntStream.range(0, 39).mapToDouble(i -> 4 + 5 * i).toArray();
    private static final TimeSpans TRAINING = TimeSpans.of(0, 151);
    private static final TimeSpans HELD_OUT = TimeSpans.of(152, 198);

    @ParameterizedTest
    @EnumSource(names = {"LDA", "CNN"})
    void heldOutEventsScoreAboveEveryBaselineWindow(Architecture architecture) {
        Dataset dataset = dataset(signal());
        Input input = train(dataset, TRAINING, architecture);
        InputSeries series = dataset.series().get(0);
        double[] baseline = series.scores(input, HELD_OUT.minus(TimeSpans.around(ONSETS_S, 0, 1)))
                .peaks(1);
        double[] events = series.scores(input, HELD_OUT.intersect(TimeSpans.around(ONSETS_S, 0, 0.4)))
                .peaks(1);
        assertThat(events).hasSize(9);
        assertThat(Arrays.stream(events).min().orElseThrow())
                .isGreaterThan(Arrays.stream(baseline).max().orElseThrow());
    }

    @Test
    void theEventWindowsEndAfterThePlantedPeak() {
        assertThat(train(dataset(signal()), TRAINING, Architecture.LDA).look())
                .isEqualTo(new Input.EventWindows(190, 210));
    }

    @Test
    void theStoredRmsIsTheBaselinesAndLeavesTheResponsesOut() {
        float[] rms = train(dataset(signal()), TRAINING, Architecture.LDA).sizes();
        assertThat(rms[1]).isCloseTo(10, within(0.3f));
    }

    @ParameterizedTest
    @EnumSource(names = {"LDA", "CNN"})
    void dataOutsideTheScopeChangesNothingThatIsLearnt(Architecture architecture) {
        float[] changed = signal();
        for (int i = 151 * 100 * LABELS.size(); i < changed.length; i++) {
            changed[i] *= -3;
        }
        assertThat(train(dataset(changed), TRAINING, architecture))
                .usingRecursiveComparison()
                .isEqualTo(train(dataset(signal()), TRAINING, architecture));
    }

    @Test
    void threeEventsAreRefusedAndFourAreNot() {
        Dataset dataset = dataset(signal());
        assertThatThrownBy(() -> train(dataset, TimeSpans.of(0, 18.9).plus(TimeSpans.of(20, 23)), Architecture.LDA))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("3 events");
        assertThat(train(dataset, TimeSpans.of(0, 23), Architecture.LDA).sensor())
                .isEqualTo(Sensor.EEG);
    }

    private static Input train(Dataset dataset, TimeSpans scope, Architecture architecture) {
        TrainingPlan plan = TrainingPlan.of("slip").with(NetworkSettings.DEFAULT.with(architecture));
        return new InputTrainer(dataset, 0, scope, plan, false)
                .train(1, false, Progress.NONE)
                .input();
    }

    private static float[] signal() {
        Random random = new Random(1);
        float[] values = new float[STEPS * LABELS.size()];
        for (int i = 0; i < values.length; i++) {
            double fromPeakS = ((i / LABELS.size() + 100) % 500) / 100.0 - 0.15;
            double n1 = -60 * Math.exp(-Math.pow(fromPeakS / 0.025, 2) / 2);
            values[i] = (float) (10 * random.nextGaussian() + n1 * N1_PATTERN[i % LABELS.size()]);
        }
        return values;
    }

    private static Dataset dataset(float[] values) {
        List<Channel> channels =
                LABELS.stream().map(label -> new Channel(label, "EEG", "uV")).toList();
        InputSeries series = new InputSeries(
                IntStream.range(0, STEPS).mapToDouble(i -> i / 100.0).toArray(),
                IntStream.range(0, STEPS).map(i -> Math.min(i, 100)).toArray(),
                values,
                new float[0],
                LABELS.size(),
                ChannelSelection.SLOW_SETTLING_STEPS);
        return new Dataset(
                List.of(new ChannelSelection(Sensor.EEG, "cap", false, channels, false, List.of())),
                List.of(series),
                ONSETS_S,
                new double[0],
                List.of(new Dataset.FileSpan("walk", 0, 198)));
    }
}
