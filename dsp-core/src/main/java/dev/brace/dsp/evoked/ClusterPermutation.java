package dev.brace.dsp.evoked;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tests where two conditions differ in time, by the cluster permutation test of Maris and Oostenveld. Neighbouring
 * samples with a two-sided p under 0.05 form a cluster, and its summed statistic is compared with the largest cluster
 * of each permutation. The statistics are the defaults of MNE.
 */
public final class ClusterPermutation {

    public static final int MAX_PERMUTATIONS = 4096;

    /**
     * Describes a run of samples. Both ends are included.
     *
     * @param mass the sum of the statistic
     * @param p the share of permutations, the true one included, that have a cluster as large
     */
    public record Cluster(int first, int last, double mass, double p) {}

    private ClusterPermutation() {}

    /**
     * Tests two or more people's difference waves against zero, by t. The signs are flipped in every way, if there are
     * few enough.
     */
    public static List<Cluster> paired(List<double[]> differences) {
        int n = differences.size();
        double[] squares = sumOfSquares(differences);
        // Flipping every sign gives the same clusters, so the last person's sign stays.
        boolean exact = Math.pow(2, n - 1) <= MAX_PERMUTATIONS;
        Random random = new Random(1);
        return test(exact ? 1 << (n - 1) : MAX_PERMUTATIONS, StudentT.critical95(n - 1), permutation -> {
            double[] sums = new double[squares.length];
            for (int k = 0; k < n; k++) {
                boolean flipped = exact ? ((permutation >> k) & 1) == 1 : permutation > 0 && random.nextBoolean();
                RowMatrices.addScaled(sums, flipped ? -1 : 1, differences.get(k));
            }
            Arrays.setAll(sums, i -> sums[i] / Math.sqrt(positive(n * squares[i] - sums[i] * sums[i]) / (n - 1)));
            return sums;
        });
    }

    /** Tests two independent groups of two or more traces against each other, by F. */
    public static List<Cluster> independent(List<double[]> first, List<double[]> second) {
        List<double[]> all = new ArrayList<>(first);
        all.addAll(second);
        int n = all.size();
        double[] squares = sumOfSquares(all);
        double[] totals = sum(all);
        Random random = new Random(1);
        return test(MAX_PERMUTATIONS, Math.pow(StudentT.critical95(n - 2), 2), permutation -> {
            if (permutation > 0) {
                Collections.shuffle(all, random);
            }
            double[] sums = sum(all.subList(0, first.size()));
            return IntStream.range(0, sums.length)
                    .mapToDouble(i -> {
                        double mean = totals[i] / n;
                        double excess = sums[i] - first.size() * mean;
                        double between = excess * excess * n / first.size() / second.size();
                        return between * (n - 2) / positive(squares[i] - n * mean * mean - between);
                    })
                    .toArray();
        });
    }

    /** Permutation 0 must give the statistic of the data as they are. */
    private static List<Cluster> test(int permutations, double threshold, IntFunction<double[]> statistic) {
        List<Cluster> observed = clusters(statistic.apply(0), threshold);
        double[] largest = IntStream.range(1, permutations)
                .mapToDouble(permutation -> clusters(statistic.apply(permutation), threshold).stream()
                        .mapToDouble(cluster -> Math.abs(cluster.mass))
                        .max()
                        .orElse(0))
                .toArray();
        // The tolerance counts a permutation that differs from the data only by rounding.
        return observed.stream()
                .map(cluster -> new Cluster(
                        cluster.first,
                        cluster.last,
                        cluster.mass,
                        (1.0
                                        + Arrays.stream(largest)
                                                .filter(mass -> mass >= Math.abs(cluster.mass) * (1 - 1e-9))
                                                .count())
                                / permutations))
                .toList();
    }

    private static List<Cluster> clusters(double[] statistic, double threshold) {
        List<Cluster> clusters = new ArrayList<>();
        for (int first = 0, end; first < statistic.length; first = Math.max(end, first + 1)) {
            double sign = Math.signum(statistic[first]);
            double mass = 0;
            for (end = first; end < statistic.length && sign * statistic[end] > threshold; end++) {
                mass += statistic[end];
            }
            if (end > first) {
                clusters.add(new Cluster(first, end - 1, mass, Double.NaN));
            }
        }
        return clusters;
    }

    /** Identical traces have no variance, and rounding can even make it negative. */
    private static double positive(double variance) {
        return Math.max(1e-12, variance);
    }

    private static double[] sum(List<double[]> traces) {
        double[] sums = new double[traces.get(0).length];
        traces.forEach(trace -> RowMatrices.addScaled(sums, 1, trace));
        return sums;
    }

    private static double[] sumOfSquares(List<double[]> traces) {
        return sum(traces.stream()
                .map(trace -> Arrays.stream(trace).map(value -> value * value).toArray())
                .toList());
    }
}
