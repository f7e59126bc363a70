package dev.brace.dsp.features;

import java.util.Arrays;
import java.util.List;

/**
 * Measures how irregular a segment is: permutation entropy of order 3, and approximate and sample entropy with m = 2.
 */
final class ComplexityFeatures {
    static final List<String> NAMES = List.of("permutation_entropy", "approximate_entropy", "sample_entropy");

    private static final double TOLERANCE_SD = 0.2;
    /** This many templates of three samples fit in the bits of a long. */
    private static final int TEMPLATES_PER_WORD = Long.SIZE - 2;

    private ComplexityFeatures() {}

    static double[] of(double[] x, double sd) {
        int n = x.length;
        if (n < 4) {
            return new double[NAMES.size()];
        }
        int[] pairMatches = new int[n - 1];
        int[] tripleMatches = new int[n - 2];
        countMatches(x, TOLERANCE_SD * sd, pairMatches, tripleMatches);
        // Sample entropy leaves out self-matches, and the last template of two samples, which has no third sample.
        double shorter =
                Arrays.stream(pairMatches).asLongStream().sum() - pairMatches.length - 2.0 * (pairMatches[n - 2] - 1);
        double longer = (double) Arrays.stream(tripleMatches).asLongStream().sum() - tripleMatches.length;
        double sample = Math.log(longer > 0 ? shorter / longer : (n - 2.0) * (n - 3.0) / 2);
        return new double[] {
            permutationEntropy(x), meanLogMatchFraction(pairMatches) - meanLogMatchFraction(tripleMatches), sample
        };
    }

    /**
     * Counts, for each template of two and of three samples, the templates within the tolerance of it. A sample's
     * neighbours are a range of the sorted values, so two look-ups give those among 64 samples as the bits of a word.
     * Shifting and masking three such words compares 62 templates at once.
     */
    private static void countMatches(double[] x, double tolerance, int[] pairMatches, int[] tripleMatches) {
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
        for (int first = 0; first < n - 1; first += TEMPLATES_PER_WORD) {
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
                long both = near[i] & (near[i + 1] >>> 1) & ((1L << TEMPLATES_PER_WORD) - 1);
                pairMatches[i] += Long.bitCount(both);
                if (i < n - 2) {
                    tripleMatches[i] += Long.bitCount(both & (near[i + 2] >>> 2));
                }
            }
        }
    }

    private static double meanLogMatchFraction(int[] matches) {
        double sum = 0;
        for (int count : matches) {
            sum += Math.log((double) count / matches.length);
        }
        return sum / matches.length;
    }

    /** Returns a value from 0 to 1. Of two equal samples, the earlier counts as the smaller. */
    private static double permutationEntropy(double[] x) {
        int[] patterns = new int[8];
        for (int i = 2; i < x.length; i++) {
            patterns[(x[i - 2] > x[i - 1] ? 4 : 0) + (x[i - 2] > x[i] ? 2 : 0) + (x[i - 1] > x[i] ? 1 : 0)]++;
        }
        double entropy = 0;
        for (int count : patterns) {
            double probability = count / (x.length - 2.0);
            entropy -= count > 0 ? probability * Math.log(probability) : 0;
        }
        return entropy / Math.log(6);
    }
}
