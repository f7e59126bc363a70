package dev.brace.model.training.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EventMetricsTest {
    @Test
    void sortsAlertsIntoHitsAftermathAndFalse() {
        EventMetrics metrics =
                EventMetrics.of(new double[] {5, 10.125, 10.25, 20.5, 29.75, 31.5}, new double[] {10, 20, 30}, 0.25, 2);

        assertThat(metrics.delaysMs()).containsExactly(-250, 125);
        assertThat(metrics.falsePerMin()).isEqualTo(1);
        assertThat(metrics.delayMs(0.5)).isEqualTo(-62.5);
    }

    /** From SciPy: binomtest(31, 40).proportion_ci(), chi2.ppf(0.025, 6) / 24 and chi2.ppf(0.975, 8) / 24. */
    @Test
    void intervalsAreExact() {
        EventMetrics metrics = new EventMetrics(40, new double[31], 3, 12);

        assertThat(metrics.sensitivityInterval().low()).isCloseTo(0.615488, within(1e-5));
        assertThat(metrics.sensitivityInterval().high()).isCloseTo(0.891603, within(1e-5));
        assertThat(metrics.falsePerMinInterval().low()).isCloseTo(0.051556, within(1e-5));
        assertThat(metrics.falsePerMinInterval().high()).isCloseTo(0.730606, within(1e-5));
    }

    @Property(tries = 100, seed = "1")
    void spansBehaveAsSets(@ForAll long seed) {
        Random random = new Random(seed);
        double[] these = random.ints(5, 0, 50).asDoubleStream().toArray();
        double[] those = random.ints(5, 0, 50).asDoubleStream().toArray();
        TimeSpans a = TimeSpans.around(these, 1, 3);
        TimeSpans b = TimeSpans.around(those, 2, 2);

        for (double t : IntStream.range(-5, 60).asDoubleStream().toArray()) {
            boolean inA = Arrays.stream(these).anyMatch(s -> t >= s - 1 && t < s + 3);
            boolean inB = Arrays.stream(those).anyMatch(s -> t >= s - 2 && t < s + 2);
            assertThat(a.plus(b).contains(t)).isEqualTo(inA || inB);
            assertThat(a.minus(b).contains(t)).isEqualTo(inA && !inB);
            assertThat(a.intersect(b).contains(t)).isEqualTo(inA && inB);
        }
        assertThat(a.minus(b).seconds() + a.intersect(b).seconds()).isEqualTo(a.seconds());
    }
}
