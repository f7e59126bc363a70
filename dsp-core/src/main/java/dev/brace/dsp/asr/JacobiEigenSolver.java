package dev.brace.dsp.asr;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;

/**
 * Finds the eigenvectors of a symmetric matrix by Jacobi rotations, in bounded time. EJML's solver is not used because
 * it allocates.
 */
final class JacobiEigenSolver {
    private static final int MAX_SWEEPS = 10;
    private static final double MIN_CORRELATION = 1e-3;

    private final double[][] work;
    private final double[][] vectors;
    private final int[] order;

    JacobiEigenSolver(int size) {
        work = new double[size][size];
        vectors = new double[size][size];
        order = new int[size];
    }

    /**
     * Returns whether no direction exceeds these RMS limits. A Cholesky factorisation of the margin answers this much
     * faster than an eigendecomposition.
     */
    boolean isWithinLimits(double[][] covariance, double[] limits) {
        for (int i = 0; i < work.length; i++) {
            for (int j = 0; j <= i; j++) {
                double margin = (i == j ? limits[i] * limits[i] : 0) - covariance[i][j];
                for (int k = 0; k < j; k++) {
                    margin -= work[i][k] * work[j][k];
                }
                if (i == j && margin <= 0) {
                    return false;
                }
                work[i][j] = i == j ? Math.sqrt(margin) : margin / work[j][j];
            }
        }
        return true;
    }

    void decompose(double[][] symmetric) {
        int n = work.length;
        for (int i = 0; i < n; i++) {
            System.arraycopy(symmetric[i], 0, work[i], 0, n);
            Arrays.fill(vectors[i], 0);
            vectors[i][i] = 1;
        }
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    rotated |= rotate(p, q);
                }
            }
        }
        for (int i = 0; i < n; i++) {
            int place = i;
            for (; place > 0 && eigenvalue(place - 1) < work[i][i]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = i;
        }
    }

    /** Returns an eigenvalue. Index 0 is the largest. */
    double eigenvalue(int index) {
        return work[order[index]][order[index]];
    }

    double[] eigenvector(int index) {
        return vectors[order[index]];
    }

    private boolean rotate(int p, int q) {
        double offDiagonal = work[p][q];
        double first = work[p][p];
        double second = work[q][q];
        if (!(Math.abs(offDiagonal) > MIN_CORRELATION * Math.sqrt(Math.abs(first * second)))) {
            return false;
        }
        double ratio = (first - second) / (2 * offDiagonal);
        double tan = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        double cos = 1 / Math.sqrt(tan * tan + 1);
        RowMatrices.rotate(work[p], work[q], cos, tan * cos);
        RowMatrices.rotate(vectors[p], vectors[q], cos, tan * cos);
        work[p][p] = first + tan * offDiagonal;
        work[q][q] = second - tan * offDiagonal;
        work[p][q] = 0;
        work[q][p] = 0;
        for (int i = 0; i < work.length; i++) {
            work[i][p] = work[p][i];
            work[i][q] = work[q][i];
        }
        return true;
    }
}
