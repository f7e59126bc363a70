package dev.brace.dsp.features;

import dev.brace.dsp.matrix.RowMatrices;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Chooses the features that tell classes apart and do not repeat each other. */
public final class FeatureSelector {
    private FeatureSelector() {}

    /**
     * Each next column is the one with the largest |z| × (1 - its mean |correlation| with those already chosen), where
     * z is the standardised Mann-Whitney statistic; of over two classes, the largest of each against the rest.
     *
     * @param classes each row's, from 0
     * @return the columns in the order chosen; fewer than {@code count}, or none, if the rest are constant
     */
    public static int[] mannWhitney(double[][] rows, int[] classes, int count) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        double[][] units = new double[width][];
        double[] scores = new double[width];
        BitSet open = new BitSet();
        for (int c = 0; c < width; c++) {
            double[] column = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                // Adding zero turns -0.0, which sorts apart, into 0.0.
                column[i] = rows[i][c] - rows[0][c] + 0.0;
            }
            double[] centred = RowMatrices.centred(new double[][] {column})[0];
            double length = Math.sqrt(RowMatrices.dot(centred, centred));
            if (length > 0 && Double.isFinite(length)) {
                open.set(c);
                scores[c] = score(column, classes);
                units[c] = new double[rows.length];
                RowMatrices.add(units[c], 1 / length, centred);
            }
        }
        int[] chosen = new int[Math.min(count, open.cardinality())];
        double[] overlap = new double[width];
        for (int k = 0; k < chosen.length; k++) {
            double best = Double.NEGATIVE_INFINITY;
            for (int c = open.nextSetBit(0); c >= 0; c = open.nextSetBit(c + 1)) {
                overlap[c] += k == 0 ? 0 : Math.abs(RowMatrices.dot(units[c], units[chosen[k - 1]]));
                double merit = scores[c] * (1 - overlap[c] / Math.max(1, k));
                if (merit > best) {
                    best = merit;
                    chosen[k] = c;
                }
            }
            open.clear(chosen[k]);
        }
        return chosen;
    }

    /** |z|, with mid-ranks for ties and the variance that they leave. */
    static double score(double[] column, int[] classes) {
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
