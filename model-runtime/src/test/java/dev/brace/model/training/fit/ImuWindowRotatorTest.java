package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.Input;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ImuWindowRotatorTest {
    private static final int STEPS = 300;

    /** The leg moves only along x and the score reads only y, so a quarter turn gives the highest score. */
    @Test
    void theBaselineGetsItsHighestScoreAtAnyAngleAndTheOtherStepsKeepTheirs() {
        Input imu = LegImu.input();
        float[] values = new float[3 * STEPS];
        IntStream.range(0, STEPS).forEach(step -> values[3 * step] = 1);
        InputSeries series = new InputSeries(
                IntStream.range(0, STEPS).mapToDouble(step -> step / 100.0).toArray(),
                IntStream.range(0, STEPS).toArray(),
                values,
                new float[0],
                3,
                20);
        ScoreSeries unturned =
                series.scores(imu.network(), IntStream.range(100, STEPS).toArray());

        ScoreSeries worst = ImuWindowRotator.of(imu)
                .worstScores(
                        imu.network(),
                        series,
                        unturned,
                        IntStream.range(200, STEPS).toArray());

        for (int i = 0; i < worst.values().length; i++) {
            assertThat(worst.values()[i]).isCloseTo(i < 100 ? 0 : LegImu.RMS[0] / LegImu.RMS[1], within(1e-5f));
        }
        assertThat(unturned.values()).hasSameSizeAs(worst.values()).containsOnly(0);
    }
}
