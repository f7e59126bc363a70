package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/** Second-order blind identification: Jacobi rotations make the covariances at many lags diagonal together. */
final class Sobi {
    /** Spaced evenly in the logarithm, from one sample on: muscle shows at short lags, and the eyes at long ones. */
    private static final int LAGS = 32;

    private static final double LONGEST_LAG_S = 0.3;
    private static final int MOST_SWEEPS = 100;
    private static final double LEAST_ANGLE = 1e-4;

    private Sobi() {}

    static double[][] separate(double[][] white, double rateHz, DoubleConsumer progress) {
        int n = white.length;
        double longest = Math.max(2, Math.min(LONGEST_LAG_S * rateHz, white[0].length / 4.0));
        int[] lags = IntStream.range(0, LAGS)
                .map(k -> (int) Math.round(Math.pow(longest, k / (LAGS - 1.0))))
                .distinct()
                .toArray();
        double[][][] cells = new double[n][n][lags.length];
        for (int k = 0; k < lags.length; k++) {
            for (int i = 0; i < n; i++) {
                double[][] shifted = {bothWays(white[i], lags[k])};
                double[] products = RowMatrices.meanProducts(shifted, Arrays.copyOf(white, i + 1))[0];
                for (int j = 0; j <= i; j++) {
                    cells[i][j][k] = products[j];
                    cells[j][i] = cells[i][j];
                }
            }
            progress.accept(0.8 / lags.length);
        }
        double[][] turn = CommonOps_DDRM.identity(n).get2DData();
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
            turned = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    turned |= rotate(cells, turn, p, q);
                }
            }
        }
        progress.accept(0.2);
        return turn;
    }

    /** The row shifted forwards plus the row shifted back, which makes a lagged covariance symmetric. */
    private static double[] bothWays(double[] row, int lag) {
        double[] sum = new double[row.length];
        System.arraycopy(row, 0, sum, lag, row.length - lag);
        for (int t = lag; t < row.length; t++) {
            sum[t - lag] += row[t];
        }
        return sum;
    }

    /** By Cardoso and Souloumiac's angle. A cell holds every lag, and is the same array as its mirror image. */
    private static boolean rotate(double[][][] cells, double[][] turn, int p, int q) {
        double[] gap = cells[p][p].clone();
        RowMatrices.add(gap, -1, cells[q][q]);
        double[] off = cells[p][q];
        double angle = Math.atan2(4 * RowMatrices.dot(gap, off), RowMatrices.dot(gap, gap) - 4 * RowMatrices.dot(off, off)) / 4;
        if (Math.abs(angle) < LEAST_ANGLE) {
            return false;
        }
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < turn.length; i++) {
            if (i != p && i != q) {
                RowMatrices.rotate(cells[p][i], cells[q][i], cos, sin);
            }
        }
        for (int k = 0; k < gap.length; k++) {
            double moved = 2 * cos * sin * off[k] - sin * sin * gap[k];
            cells[p][p][k] += moved;
            cells[q][q][k] -= moved;
            off[k] = (cos * cos - sin * sin) * off[k] - cos * sin * gap[k];
        }
        RowMatrices.rotate(turn[p], turn[q], cos, sin);
        return true;
    }
}
