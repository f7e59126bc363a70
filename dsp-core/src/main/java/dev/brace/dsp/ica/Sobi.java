package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/** Second-order blind identification: Jacobi rotations make the covariances at many lags diagonal together. */
final class Sobi {
    /**
     * The lags are spaced logarithmically from one sample on, because muscle activity shows at short lags and eye
     * activity at long ones.
     */
    private static final int LAGS = 32;

    private static final double MAX_LAG_S = 0.3;
    private static final int MAX_SWEEPS = 100;
    private static final double MIN_ANGLE = 1e-4;

    private Sobi() {}

    static double[][] separate(double[][] whitened, double rateHz, DoubleConsumer progress) {
        int n = whitened.length;
        double longest = Math.max(2, Math.min(MAX_LAG_S * rateHz, whitened[0].length / 4.0));
        int[] lags = IntStream.range(0, LAGS)
                .map(k -> (int) Math.round(Math.pow(longest, k / (LAGS - 1.0))))
                .distinct()
                .toArray();
        double[][][] covariances = new double[n][n][lags.length];
        for (int k = 0; k < lags.length; k++) {
            for (int i = 0; i < n; i++) {
                double[][] shifted = {symmetricShift(whitened[i], lags[k])};
                double[] products = RowMatrices.meanProducts(shifted, Arrays.copyOf(whitened, i + 1))[0];
                for (int j = 0; j <= i; j++) {
                    covariances[i][j][k] = products[j];
                    covariances[j][i] = covariances[i][j];
                }
            }
            progress.accept(0.8 / lags.length);
        }
        double[][] rotation = CommonOps_DDRM.identity(n).get2DData();
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    rotated |= rotate(covariances, rotation, p, q);
                }
            }
        }
        progress.accept(0.2);
        return rotation;
    }

    /** Returns the row shifted forwards plus the row shifted back, which makes a lagged covariance symmetric. */
    private static double[] symmetricShift(double[] row, int lag) {
        double[] sum = new double[row.length];
        System.arraycopy(row, 0, sum, lag, row.length - lag);
        for (int t = lag; t < row.length; t++) {
            sum[t - lag] += row[t];
        }
        return sum;
    }

    /**
     * Applies one Jacobi rotation by the angle of Cardoso and Souloumiac. Element [i][j] holds every lag, and is the
     * same array as element [j][i].
     */
    private static boolean rotate(double[][][] covariances, double[][] rotation, int p, int q) {
        double[] diagonalDifference = covariances[p][p].clone();
        RowMatrices.addScaled(diagonalDifference, -1, covariances[q][q]);
        double[] offDiagonal = covariances[p][q];
        double angle = Math.atan2(
                        4 * RowMatrices.dot(diagonalDifference, offDiagonal),
                        RowMatrices.dot(diagonalDifference, diagonalDifference)
                                - 4 * RowMatrices.dot(offDiagonal, offDiagonal))
                / 4;
        if (Math.abs(angle) < MIN_ANGLE) {
            return false;
        }
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < rotation.length; i++) {
            if (i != p && i != q) {
                RowMatrices.rotate(covariances[p][i], covariances[q][i], cos, sin);
            }
        }
        for (int k = 0; k < diagonalDifference.length; k++) {
            double moved = 2 * cos * sin * offDiagonal[k] - sin * sin * diagonalDifference[k];
            covariances[p][p][k] += moved;
            covariances[q][q][k] -= moved;
            offDiagonal[k] = (cos * cos - sin * sin) * offDiagonal[k] - cos * sin * diagonalDifference[k];
        }
        RowMatrices.rotate(rotation[p], rotation[q], cos, sin);
        return true;
    }
}
