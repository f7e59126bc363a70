package dev.brace.dsp.matrix;

import java.util.Arrays;

/**
 * Provides arithmetic on matrices held as arrays of rows. With rows of many thousand samples it is several times faster
 * than EJML.
 */
public final class RowMatrices {
    /** This many samples are processed at a time, so that 64 channels of them stay in the cache. */
    private static final int BLOCK_SAMPLES = 512;

    /** This ratio of standard deviation to median absolute deviation holds for normally distributed data. */
    private static final double SD_PER_MAD = 1.4826;

    private RowMatrices() {}

    /** Returns the matrix product: each output row is a weighted sum of the rows. */
    public static double[][] multiply(double[][] weights, double[][] rows) {
        int length = rows[0].length;
        double[][] out = new double[weights.length][length];
        for (int from = 0; from < length; from += BLOCK_SAMPLES) {
            for (int i = 0; i < out.length; i++) {
                for (int j = 0; j < rows.length; j++) {
                    addScaled(out[i], weights[i][j], rows[j], from, Math.min(length, from + BLOCK_SAMPLES));
                }
            }
        }
        return out;
    }

    /** Returns the mean product of each row of one matrix with each row of another. */
    public static double[][] meanProducts(double[][] left, double[][] right) {
        int length = left[0].length;
        double[][] out = new double[left.length][right.length];
        for (int from = 0; from < length; from += BLOCK_SAMPLES) {
            for (int i = 0; i < left.length; i++) {
                for (int j = 0; j < right.length; j += 4) {
                    addFourProducts(out[i], left[i], right, j, from, Math.min(length, from + BLOCK_SAMPLES));
                }
            }
        }
        return out;
    }

    /** Returns a copy in which each row has a mean of zero. */
    public static double[][] centred(double[][] rows) {
        return Arrays.stream(rows)
                .map(row -> {
                    double mean = Arrays.stream(row).sum() / row.length;
                    return Arrays.stream(row).map(value -> value - mean).toArray();
                })
                .toArray(double[][]::new);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of one row to another. */
    public static void addScaled(double[] target, double weight, double[] row) {
        addScaled(target, weight, row, 0, target.length);
    }

    /** Applies a Givens rotation to two rows, in place. */
    public static void rotate(double[] a, double[] b, double cos, double sin) {
        for (int i = 0; i < a.length; i++) {
            double first = a[i];
            a[i] = cos * first + sin * b[i];
            b[i] = cos * b[i] - sin * first;
        }
    }

    /** Returns whether every value equals the first, as on a flat channel. */
    public static boolean isConstant(double[] row) {
        return Arrays.stream(row).allMatch(value -> value == row[0]);
    }

    /** Returns the Pearson correlation, or NaN if either row is constant. */
    public static double correlation(double[] a, double[] b) {
        double[][] both = centred(new double[][] {a, b});
        return dot(both[0], both[1]) / Math.sqrt(dot(both[0], both[0]) * dot(both[1], both[1]));
    }

    /** Returns the median, or NaN if there are no values. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Estimates the standard deviation from the median absolute deviation, which rare large values do not inflate. */
    public static double robustSd(double[] values) {
        double median = median(values);
        return SD_PER_MAD
                * median(Arrays.stream(values)
                        .map(value -> Math.abs(value - median))
                        .toArray());
    }

    /** Copies one sample of every row into {@code into}, and returns that array. */
    public static double[] column(double[][] rows, int index, double[] into) {
        Arrays.setAll(into, row -> rows[row][index]);
        return into;
    }

    public static boolean allFinite(double[][] rows) {
        return Arrays.stream(rows).allMatch(row -> Arrays.stream(row).allMatch(Double::isFinite));
    }

    private static void addScaled(double[] target, double weight, double[] row, int from, int to) {
        for (int t = from; t < to; t++) {
            target[t] += weight * row[t];
        }
    }

    /** Computes four sums at once, because within one sum each addition must wait for the one before it. */
    private static void addFourProducts(double[] out, double[] x, double[][] rows, int first, int from, int to) {
        int last = rows.length - 1;
        double[] a = rows[first];
        double[] b = rows[Math.min(last, first + 1)];
        double[] c = rows[Math.min(last, first + 2)];
        double[] d = rows[Math.min(last, first + 3)];
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        for (int t = from; t < to; t++) {
            sumA += x[t] * a[t];
            sumB += x[t] * b[t];
            sumC += x[t] * c[t];
            sumD += x[t] * d[t];
        }
        double[] sums = {sumA, sumB, sumC, sumD};
        for (int k = 0; k < 4 && first + k <= last; k++) {
            out[first + k] += sums[k] / x.length;
        }
    }

    public static float[] toFloats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    public static double[] toDoubles(float[] values) {
        double[] doubles = new double[values.length];
        Arrays.setAll(doubles, i -> values[i]);
        return doubles;
    }
}
