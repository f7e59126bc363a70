package dev.brace.dsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PowerSpectrumTest {
    /** {@code scipy.signal.welch(sin(0.9 * i) + 0.1 * i + cos(i * i), 10, nperseg=n)} for i below 40. */
    @Test
    void agreesWithScipyOnEvenAndOddSegments() {
        double[] signal = IntStream.range(0, 40)
                .mapToDouble(i -> Math.sin(0.9 * i) + 0.1 * i + Math.cos(i * i))
                .toArray();
        assertThat(PowerSpectrum.welch(signal, 10, 8).density())
                .containsExactly(
                        new double[] {0.0996026397, 0.5134634714, 0.1919776511, 0.0596151844, 0.0341314728},
                        within(1e-9));
        assertThat(PowerSpectrum.welch(signal, 10, 7).density())
                .containsExactly(new double[] {0.0889001342, 0.4229521576, 0.1160622995, 0.0552567149}, within(1e-9));
    }

    @Property(tries = 30, seed = "1")
    void thePowerOfASineIsHalfItsSquaredAmplitude(@ForAll @DoubleRange(min = 5, max = 90) double hz) {
        double[] sine = IntStream.range(0, 1000)
                .mapToDouble(i -> 4 * Math.sin(2 * Math.PI * hz * i / 200))
                .toArray();
        assertThat(PowerSpectrum.welch(sine, 200, 200).bandPower(hz - 3, hz + 3))
                .isCloseTo(8, within(0.02));
    }
}
