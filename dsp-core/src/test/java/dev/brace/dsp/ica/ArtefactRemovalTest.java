package dev.brace.dsp.ica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArtefactRemovalTest {

    @Test
    void aMuscleComponentKeepsItsAlphaAndAnEyeComponentKeepsNothing() {
        double[] mixture = IntStream.range(0, 1000)
                .mapToDouble(i -> sine(1, i) + sine(10, i) + sine(60, i))
                .toArray();
        double[][] identity = {{1, 0}, {0, 1}};
        double[][] cleaned = new ArtefactRemoval(
                        new IcaDecomposition(identity, identity),
                        BitSet.valueOf(new long[] {1}),
                        BitSet.valueOf(new long[] {2}))
                .apply(new double[][] {mixture, mixture}, 250);
        assertThat(cleaned[0]).containsOnly(0);

        assertThat(Arrays.copyOfRange(cleaned[1], 250, 750))
                .containsExactly(
                        IntStream.range(250, 750).mapToDouble(i -> sine(10, i)).toArray(), within(0.01));
    }

    private static double sine(double hz, int sample) {
        return Math.sin(2 * Math.PI * hz * sample / 250);
    }
}
