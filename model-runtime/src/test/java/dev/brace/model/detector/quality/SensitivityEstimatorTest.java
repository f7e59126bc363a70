package dev.brace.model.detector.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Sensor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The network rests at -10, the threshold is 0, and the events score 1 to 10. A gain g leaves those over 10/g - 10. */
class SensitivityEstimatorTest {
    private final InputFault fault = new InputFault(List.of());
    private final InputLimitations limitations = new InputLimitations(List.of());
    private final SensitivityEstimator estimator =
            new SensitivityEstimator(new float[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, -10, Sensor.EEG, fault, limitations);

    @ParameterizedTest
    @CsvSource({"1, 1, false, true", "0.8, 0.8, false, true", "0.65, 0.5, true, true", "0.51, 0.1, true, false"})
    void theEstimateIsTheShareOfEventsThatStillReachTheThreshold(
            double gain, double share, boolean degraded, boolean usable) {
        assertThat(feed(3000, -10, gain)).isEqualTo(usable);
        assertThat(limitations.sensitivity()).isCloseTo(share, within(1e-6));
        assertThat(limitations.summary().degraded()).isEqualTo(degraded);
    }

    /**
     * Six events reach 2.5. That is most of the eight that reached it in the calibration, but too few of the ten that
     * reached 0.
     */
    @Test
    void aRaisedThresholdCountsTowardsTheLoss() {
        for (int i = 0; i < 3000; i++) {
            estimator.update(-10, 0.85, 2.5f, 2.5f);
        }
        assertThat(limitations.sensitivity()).isCloseTo(0.6, within(1e-6));
        assertThat(limitations.summary().degraded()).isTrue();
    }

    @Test
    void aBlinkDoesNotDegradeTheInput() {
        feed(30, -10, 0.2);
        assertThat(limitations.summary().degraded()).isFalse();
    }

    @Test
    void aNoiseThatHidesEverySlipDegradesTheInputWithinSevenTenthsOfASecond() {
        feed(70, -10, 0.2);
        assertThat(limitations.summary().degraded()).isTrue();
    }

    @Test
    void aScoreThatStaysHighForTwoSecondsIsStuckUntilItFalls() {
        assertThat(feed(199, 0, 1)).isTrue();
        assertThat(feed(1, 0, 1)).isFalse();
        assertThat(fault.condition()).isEqualTo(SignalCondition.STUCK);
        assertThat(limitations.sensitivity()).isZero();
        assertThat(feed(1, -0.1f, 1)).isTrue();
    }

    private boolean feed(int steps, float margin, double gain) {
        boolean usable = false;
        for (int i = 0; i < steps; i++) {
            usable = estimator.update(margin, gain, 0, 0);
        }
        return usable;
    }
}
