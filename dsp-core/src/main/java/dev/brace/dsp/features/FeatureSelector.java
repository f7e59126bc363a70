package dev.brace.dsp.features;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Selects features that separate the classes and are not redundant. */
public final class FeatureSelector {
    private FeatureSelector() {}

    /**
     * Selects columns greedily. The next column is the one with the largest |z| × (1 - its mean |correlation| with
     * those already chosen), where z is the standardised Mann-Whitney statistic. With more than two classes, z is the
     * largest one-versus-rest value.
     *
     * @param classes each row's class, from 0
     * @return the columns in the order chosen; fewer than {@code count}, or none, if the rest are constant
     */
    public static int[] selectByMannWhitney(double[][] rows, int[] classes, int count) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        double[][] unitColumns = new double[width][];
        double[] scores = new double[width];
        BitSet candidates = new BitSet();
        for (int c = 0; c < width; c++) {
            double[] column = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                // Adding zero turns -0.0, which sorts apart, into 0.0.
                column[i] = rows[i][c] - rows[0][c] + 0.0;
            }
            double[] centred = RowMatrices.centred(new double[][] {column})[0];
            double length = Math.sqrt(RowMatrices.dot(centred, centred));
            if (length > 0 && Double.isFinite(length)) {
                candidates.set(c);
                scores[c] = absoluteZ(column, classes);
                unitColumns[c] = new double[rows.length];
                RowMatrices.addScaled(unitColumns[c], 1 / length, centred);
            }
        }
        int[] chosen = new int[Math.min(count, candidates.cardinality())];
        double[] redundancy = new double[width];
        for (int k = 0; k < chosen.length; k++) {
            double best = Double.NEGATIVE_INFINITY;
            for (int c = candidates.nextSetBit(0); c >= 0; c = candidates.nextSetBit(c + 1)) {
                redundancy[c] += k == 0 ? 0 : Math.abs(RowMatrices.dot(unitColumns[c], unitColumns[chosen[k - 1]]));
                double merit = scores[c] * (1 - redundancy[c] / Math.max(1, k));
                if (merit > best) {
                    best = merit;
                    chosen[k] = c;
                }
            }
            candidates.clear(chosen[k]);
        }
        return chosen;
    }

    /** Returns |z| of the Mann-Whitney test, with mid-ranks for ties and the tie-corrected variance. */
    static double absoluteZ(double[] column, int[] classes) {
        int n = column.length;
        double[] sorted = column.clone();
        Arrays.sort(sorted);
        double[] centredRanks = new double[n];
        for (int from = 0, to = 0; from < n; from = to) {
            while (to < n && sorted[to] == sorted[from]) {
                to++;
            }
            Arrays.fill(centredRanks, from, to, (from + to - n) / 2.0);
        }
        double[] sums = new double[Arrays.stream(classes).max().orElseThrow() + 1];
        double[] sizes = new double[sums.length];
        for (int i = 0; i < n; i++) {
            sums[classes[i]] += centredRanks[Arrays.binarySearch(sorted, column[i])];
            sizes[classes[i]]++;
        }
        double spread = RowMatrices.dot(centredRanks, centredRanks) / n / (n - 1);
        return IntStream.range(0, sums.length)
                .filter(c -> sizes[c] > 0 && sizes[c] < n)
                .mapToDouble(c -> Math.abs(sums[c]) / Math.sqrt(sizes[c] * (n - sizes[c]) * spread))
                .max()
                .orElse(0);
    }
}
