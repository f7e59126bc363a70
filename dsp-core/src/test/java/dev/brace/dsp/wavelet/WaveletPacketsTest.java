package dev.brace.dsp.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WaveletPacketsTest {
    /**
     * With x[i] = i * i % 17 - 8: {@code [n.data for n in pywt.WaveletPacket(x, 'db4', 'periodization', 3).get_level(3,
     * 'freq')]}, then each node's sum of squares, and of {@code scipy.special.entr(data ** 2 / (x @ x))}.
     */
    @Test
    void packetsMatchPyWaveletsInFrequencyOrder() {
        WaveletPackets packets = WaveletPackets.of(
                IntStream.range(0, 32).mapToDouble(i -> i * i % 17 - 8).toArray(), Wavelet.DB4, 3);
        assertThat(Arrays.copyOfRange(packets.energies(), 8, 16))
                .containsExactly(
                        new double[] {
                            42.2478785,
                            195.8181166,
                            73.7190608,
                            390.6353312,
                            46.6031635,
                            210.4059531,
                            62.8871363,
                            0.6833600
                        },
                        within(1e-6));
        assertThat(Arrays.copyOfRange(packets.entropies(), 8, 16))
                .containsExactly(
                        new double[] {
                            0.1792271, 0.5802920, 0.2610751, 0.7627546, 0.1813613, 0.4369712, 0.2481733, 0.0053558
                        },
                        within(1e-6));
    }

    @Property(tries = 50, seed = "1")
    void theSearchFindsTheCheapestOfAllBases(@ForAll long seed, @ForAll @IntRange(max = 3) int minLevel) {
        double[] costs = WaveletPackets.of(new Random(seed).doubles(64, -1, 1).toArray(), Wavelet.DB4, 4)
                .entropies();
        assertThat(bases(1)).hasSize(677);
        assertThat(WaveletPackets.bestBasis(costs, minLevel))
                .isEqualTo(bases(1).stream()
                        .filter(basis -> Collections.min(basis) >= (1 << minLevel))
                        .min(Comparator.comparingDouble(basis ->
                                basis.stream().mapToDouble(k -> costs[k]).sum()))
                        .orElseThrow());
    }

    private static List<List<Integer>> bases(int node) {
        List<List<Integer>> all = new ArrayList<>(List.of(List.of(node)));
        if (node < 16) {
            for (List<Integer> low : bases(2 * node)) {
                bases(2 * node + 1)
                        .forEach(high -> all.add(
                                Stream.concat(low.stream(), high.stream()).toList()));
            }
        }
        return all;
    }
}
