package dev.brace.model.detector.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** A step is 10 ms. */
class AlertRateCheckTest {
    private final InputLimitations limitations = new InputLimitations(List.of());
    private final AlertRateCheck check = new AlertRateCheck(limitations);

    @Test
    void anAlertAtEachStrideDegradesTheInputUntilTheAlertsStop() {
        assertThat(degradedSteps(700, step -> step % 110 < 5)).isZero();
        degradedSteps(300, step -> step % 110 < 5);
        assertThat(limitations.summary().degraded()).isTrue();
        assertThat(limitations.summary().detail()).contains("alerts far too often");
        degradedSteps(2000, step -> false);
        assertThat(limitations.summary()).isEqualTo(InputLimitations.Summary.NONE);
    }

    @Test
    void slipsTwoSecondsApartThatEachCrossTwiceAreNoFault() {
        assertThat(degradedSteps(6000, step -> step % 200 < 30 || step % 200 == 80))
                .isZero();
    }

    private int degradedSteps(int steps, IntPredicate overThreshold) {
        int degraded = 0;
        for (int step = 0; step < steps; step++) {
            check.push(overThreshold.test(step));
            degraded += limitations.summary().degraded() ? 1 : 0;
        }
        return degraded;
    }
}
