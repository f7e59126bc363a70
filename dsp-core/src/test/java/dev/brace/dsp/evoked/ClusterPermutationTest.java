package dev.brace.dsp.evoked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.evoked.ClusterPermutation.Cluster;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values come from MNE 1.3, with its default statistics and thresholds. */
class ClusterPermutationTest {

    /** MNE's {@code permutation_cluster_1samp_test} also tries every flip, so the p-values are equal. */
    @Test
    void pairedTestAgreesWithMne() {
        assertClusters(
                ClusterPermutation.paired(traces(0, 9, 1.2)),
                0,
                new Cluster(8, 16, 34.099849, 0.00390625),
                new Cluster(29, 29, -2.480090, 0.75),
                new Cluster(32, 34, -9.384001, 0.09375));
    }

    /**
     * MNE's {@code permutation_cluster_test} had 50,000 random permutations. The tolerance is three standard errors of
     * ours.
     */
    @Test
    void independentTestAgreesWithMne() {
        assertClusters(
                ClusterPermutation.independent(traces(0, 12, 1.2), traces(12, 27, 0)),
                3,
                new Cluster(6, 6, 5.717382, 0.69368),
                new Cluster(8, 16, 93.745014, 0.00002),
                new Cluster(28, 28, 4.737420, 0.84806),
                new Cluster(30, 30, 7.172452, 0.48268),
                new Cluster(32, 34, 15.883640, 0.04634));
    }

    private static void assertClusters(List<Cluster> found, int standardErrors, Cluster... expected) {
        assertThat(found).zipSatisfy(List.of(expected), (ours, theirs) -> {
            assertThat(List.of(ours.first(), ours.last())).containsExactly(theirs.first(), theirs.last());
            assertThat(ours.mass()).isCloseTo(theirs.mass(), within(1e-5));
            assertThat(ours.p())
                    .isCloseTo(
                            theirs.p(),
                            within(standardErrors
                                    * Math.sqrt(ours.p() * (1 - ours.p()) / ClusterPermutation.MAX_PERMUTATIONS)));
        });
    }

    /** Returns sines of different frequencies, each plus a positive and a negative bump of the given size. */
    private static List<double[]> traces(int from, int to, double size) {
        return IntStream.range(from, to)
                .mapToObj(i -> IntStream.range(0, 40)
                        .mapToDouble(t -> Math.sin(0.31 * t * (1 + 0.37 * i) + i * i)
                                + size
                                        * (Math.exp(-Math.pow((t - 12) / 4.0, 2))
                                                - 0.7 * Math.exp(-Math.pow((t - 30) / 3.0, 2))))
                        .toArray())
                .toList();
    }
}
