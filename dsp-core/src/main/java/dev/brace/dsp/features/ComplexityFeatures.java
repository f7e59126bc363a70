package dev.brace.dsp.features;

import java.util.Arrays;
import java.util.List;

/** How irregular a segment is: permutation entropy of order 3, and approximate and sample entropy with m = 2. */
final class ComplexityFeatures {
    static final List<String> NAMES = List.of("permutation_entropy", "approximate_entropy", "sample_entropy");

    private static final double TOLERANCE_SD = 0.2;
    /** The runs of three samples that fit in a word's bits. */
    private static final int RUNS = Long.SIZE - 2;

    private ComplexityFeatures() {}

    static double[] of(double[] x, double sd) {
        int n = x.length;
        if (n < 4) {
            return new double[NAMES.size()];
        }
        int[] twos = new int[n - 1];
        int[] threes = new int[n - 2];
        countMatches(x, TOLERANCE_SD * sd, twos, threes);
        // Sample entropy leaves out self-matches, and the last run of two, which has no third sample.
        double shorter = Arrays.stream(twos).asLongStream().sum() - twos.length - 2.0 * (twos[n - 2] - 1);
        double longer = (double) Arrays.stream(threes).asLongStream().sum() - threes.length;
        double sample = Math.log(longer > 0 ? shorter / longer : (n - 2.0) * (n - 3.0) / 2);
        return new double[] {permutation(x), meanLogShare(twos) - meanLogShare(threes), sample};
    }

    /**
     * For each run of two and of three samples, how many runs are within the tolerance of it. A sample's neighbours
     * are a stretch of the sorted values, so two look-ups give those among 64 samples as the bits of a word, and
     * shifting and masking three such words compares 62 runs at once.
     */
    private static void countMatches(double[] x, double tolerance, int[] twos, int[] threes) {
        int n = x.length;
        double[] sorted = x.clone();
        Arrays.sort(sorted);
        int[] rank = new int[n];
        Arrays.setAll(rank, i -> Arrays.binarySearch(sorted, x[i]));
        int[] from = new int[n];
        int[] to = new int[n];
        for (int k = 0, low = 0, high = 0; k < n; k++) {
            while (sorted[k] - sorted[low] > tolerance) {
                low++;
            }
            while (high < n && sorted[high] - sorted[k] <= tolerance) {
                high++;
            }
            from[k] = low;
            to[k] = high;
        }
        long[] below = new long[n + 1];
        long[] near = new long[n + 1];
        for (int first = 0; first < n - 1; first += RUNS) {
            Arrays.fill(below, 0);
            for (int j = first; j < Math.min(n, first + Long.SIZE); j++) {
                below[rank[j] + 1] |= 1L << (j - first);
            }
            for (int k = 0; k < n; k++) {
                below[k + 1] |= below[k];
            }
            for (int i = 0; i < n; i++) {
                near[i] = below[to[rank[i]]] ^ below[from[rank[i]]];
            }
            for (int i = 0; i < n - 1; i++) {
                long both = near[i] & (near[i + 1] >>> 1) & ((1L << RUNS) - 1);
                twos[i] += Long.bitCount(both);
                if (i < n - 2) {
                    threes[i] += Long.bitCount(both & (near[i + 2] >>> 2));
                }
            }
        }
    }

    private static double meanLogShare(int[] matches) {
        double sum = 0;
        for (int count : matches) {
            sum += Math.log((double) count / matches.length);
        }
        return sum / matches.length;
    }

    /** From 0 to 1. Of two equal values the earlier counts as the smaller. */
    private static double permutation(double[] x) {
        int[] patterns = new int[8];
        for (int i = 2; i < x.length; i++) {
            patterns[(x[i - 2] > x[i - 1] ? 4 : 0) + (x[i - 2] > x[i] ? 2 : 0) + (x[i - 1] > x[i] ? 1 : 0)]++;
        }
        double entropy = 0;
        for (int count : patterns) {
            double share = count / (x.length - 2.0);
            entropy -= count > 0 ? share * Math.log(share) : 0;
        }
        return entropy / Math.log(6);
    }
}
