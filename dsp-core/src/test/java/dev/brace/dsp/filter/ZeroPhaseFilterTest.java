package dev.brace.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ZeroPhaseFilterTest {
    /**
     * {@code sosfiltfilt(butter(2, [5, 20], "band", fs=100, output="sos"), 50 + cos(i * i), padtype=None)[::10]}, i
     * below 50.
     */
    @Test
    void agreesWithScipy() {
        double[] signal =
                IntStream.range(0, 50).mapToDouble(i -> 50 + Math.cos(i * i)).toArray();
        double[] out = ZeroPhaseFilter.apply(new double[][] {signal}, 100, List.of(FilterSpec.bandPass(2, 5, 20)))[0];
        assertThat(IntStream.range(0, 5).mapToDouble(i -> out[10 * i]).toArray())
                .containsExactly(
                        new double[] {0.450717139, 0.253618710, -0.377576837, 0.175302558, -0.489402860}, within(1e-8));
    }
}
