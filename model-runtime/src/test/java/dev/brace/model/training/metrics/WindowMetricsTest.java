package dev.brace.model.training.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class WindowMetricsTest {
    /** From sklearn.metrics, on these scores and the predictions {@code score >= 0}. */
    @Test
    void figuresAgreeWithScikitLearn() {
        WindowMetrics windows =
                WindowMetrics.of(new double[] {3, 0.5, 0, -1, -2}, new double[] {0.5, -1, -1.5, -3, -4, -4, -6});

        assertThat(windows.byName().values().stream().mapToDouble(v -> v).toArray())
                .containsExactly(
                        new double[] {0.750000, 0.600000, 0.857143, 0.750000, 0.666667, 0.478091, 0.828571},
                        within(1e-6));
    }
}
