package dev.brace.dsp.asr;

import dev.brace.dsp.matrix.RowMatrices;

import java.util.Arrays;

/**
 * Finds the directions that are too strong in the last half second, and replaces them with what calm data would have
 * there, given the other directions. On axes scaled to unit spread, that is an orthogonal projection. It works within
 * the calibration's axes, so missing rank does no harm, and it allocates nothing.
 */
final class SubspaceReconstructor {
    private static final double MOST_REMOVED_SHARE = 2.0 / 3;

    private final double[][] axes;
    private final double[] spreads;
    private final double[] limits;
    private final int rank;

    /** For each axis, a ring of the latest samples. */
    private final double[][] recent;

    private final double[][] covariance;
    private final JacobiEigenSolver eigen;
    private final double[] scaled;
    private final double[] excess;
    private Subspace current;
    private Subspace previous;
    private int next;

    /** The first {@code size} directions are orthonormal, on the scaled axes. */
    private static final class Subspace {
        final double[][] directions;
        int size;

        Subspace(int rank) {
            directions = new double[rank][rank];
        }

        void add(double[] direction, double[] spreads) {
            double[] added = directions[size];
            for (int k = 0; k < added.length; k++) {
                added[k] = direction[k] / spreads[k];
            }
            for (int i = 0; i < size; i++) {
                RowMatrices.add(added, -RowMatrices.dot(added, directions[i]), directions[i]);
            }
            double length = Math.sqrt(RowMatrices.dot(added, added));
            for (int k = 0; k < added.length; k++) {
                added[k] /= length;
            }
            size++;
        }

        void project(double[] vector, double weight, double[] onto) {
            for (int i = 0; i < size; i++) {
                RowMatrices.add(onto, weight * RowMatrices.dot(vector, directions[i]), directions[i]);
            }
        }
    }

    SubspaceReconstructor(AsrCalibration calibration) {
        axes = calibration.axes();
        spreads = calibration.spreads();
        limits = calibration.limits();
        rank = axes.length;
        recent = new double[rank][AsrCalibration.window(calibration.rateHz())];
        covariance = new double[rank][rank];
        eigen = new JacobiEigenSolver(rank);
        scaled = new double[rank];
        excess = new double[rank];
        current = new Subspace(rank);
        previous = new Subspace(rank);
    }

    void restart() {
        for (double[] ring : recent) {
            Arrays.fill(ring, 0);
        }
        current.size = 0;
        next = 0;
    }

    void observe(double[] sample) {
        for (int k = 0; k < rank; k++) {
            recent[k][next] = RowMatrices.dot(axes[k], sample);
        }
        next = (next + 1) % recent[0].length;
    }

    /** Sums the window afresh, so that no spike can leave rounding behind. */
    void judge() {
        Subspace spare = previous;
        previous = current;
        current = spare;
        current.size = 0;
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = RowMatrices.dot(recent[i], recent[j]) / recent[i].length;
                covariance[j][i] = covariance[i][j];
            }
        }
        if (eigen.staysBelow(covariance, limits)) {
            return;
        }
        eigen.decompose(covariance);
        for (int i = 0; i < (int) (MOST_REMOVED_SHARE * rank); i++) {
            double[] direction = eigen.vector(i);
            double allowed = 0;
            for (int k = 0; k < rank; k++) {
                allowed += limits[k] * limits[k] * direction[k] * direction[k];
            }
            if (eigen.value(i) > allowed) {
                current.add(direction, spreads);
            }
        }
    }

    /** {@code blend} runs from the judgement before, at 0, to the latest, at 1, so that the output has no steps. */
    void repair(double[] sample, double blend) {
        if (current.size + previous.size == 0) {
            return;
        }
        for (int k = 0; k < rank; k++) {
            scaled[k] = RowMatrices.dot(axes[k], sample) / spreads[k];
            excess[k] = 0;
        }
        current.project(scaled, blend, excess);
        previous.project(scaled, 1 - blend, excess);
        for (int k = 0; k < rank; k++) {
            RowMatrices.add(sample, -excess[k] * spreads[k], axes[k]);
        }
    }
}
