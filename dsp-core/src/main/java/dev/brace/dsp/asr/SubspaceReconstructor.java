package dev.brace.dsp.asr;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;

/**
 * Finds the directions that are too strong in the last half second, and replaces them with what baseline data would
 * have there, given the other directions. On axes scaled to unit spread, that is an orthogonal projection. It works
 * within the calibration's axes, so rank-deficient data do no harm, and it allocates nothing.
 */
final class SubspaceReconstructor {
    private static final double MAX_REMOVED_FRACTION = 2.0 / 3;

    private final double[][] axes;
    private final double[] spreads;
    private final double[] limits;
    private final int rank;

    /** Holds a ring buffer of the latest samples for each axis. */
    private final double[][] recentByAxis;

    private final double[][] covariance;
    private final JacobiEigenSolver eigen;
    private final double[] scaled;
    private final double[] excess;
    private Subspace current;
    private Subspace previous;
    private int ringIndex;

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
                RowMatrices.addScaled(added, -RowMatrices.dot(added, directions[i]), directions[i]);
            }
            double length = Math.sqrt(RowMatrices.dot(added, added));
            for (int k = 0; k < added.length; k++) {
                added[k] /= length;
            }
            size++;
        }

        void project(double[] vector, double weight, double[] onto) {
            for (int i = 0; i < size; i++) {
                RowMatrices.addScaled(onto, weight * RowMatrices.dot(vector, directions[i]), directions[i]);
            }
        }
    }

    SubspaceReconstructor(AsrCalibration calibration) {
        axes = calibration.axes();
        spreads = calibration.spreads();
        limits = calibration.limits();
        rank = axes.length;
        recentByAxis = new double[rank][AsrCalibration.windowSamples(calibration.rateHz())];
        covariance = new double[rank][rank];
        eigen = new JacobiEigenSolver(rank);
        scaled = new double[rank];
        excess = new double[rank];
        current = new Subspace(rank);
        previous = new Subspace(rank);
    }

    void restart() {
        for (double[] ring : recentByAxis) {
            Arrays.fill(ring, 0);
        }
        current.size = 0;
        ringIndex = 0;
    }

    void addSample(double[] sample) {
        for (int k = 0; k < rank; k++) {
            recentByAxis[k][ringIndex] = RowMatrices.dot(axes[k], sample);
        }
        ringIndex = (ringIndex + 1) % recentByAxis[0].length;
    }

    /**
     * Finds the artefact directions of the current window. The covariance is summed from scratch, so that a spike
     * cannot leave a rounding error behind.
     */
    void updateArtefactSubspace() {
        Subspace spare = previous;
        previous = current;
        current = spare;
        current.size = 0;
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = RowMatrices.dot(recentByAxis[i], recentByAxis[j]) / recentByAxis[i].length;
                covariance[j][i] = covariance[i][j];
            }
        }
        if (eigen.isWithinLimits(covariance, limits)) {
            return;
        }
        eigen.decompose(covariance);
        for (int i = 0; i < (int) (MAX_REMOVED_FRACTION * rank); i++) {
            double[] direction = eigen.eigenvector(i);
            double allowed = 0;
            for (int k = 0; k < rank; k++) {
                allowed += limits[k] * limits[k] * direction[k] * direction[k];
            }
            if (eigen.eigenvalue(i) > allowed) {
                current.add(direction, spreads);
            }
        }
    }

    /**
     * Removes the artefact directions from a sample, in place. {@code blend} runs from the previous subspace, at 0, to
     * the latest, at 1, so that the output has no steps.
     */
    void reconstruct(double[] sample, double blend) {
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
            RowMatrices.addScaled(sample, -excess[k] * spreads[k], axes[k]);
        }
    }
}
