package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Implements extended Infomax, which models each source as super-Gaussian or sub-Gaussian, whichever fits. The
 * likelihood is maximised by L-BFGS with the preconditioner of Picard (Ablin, Cardoso and Gramfort), in far fewer
 * passes than gradient descent needs.
 */
final class Infomax {
    private static final int MAX_ITERATIONS = 150;
    private static final int LBFGS_MEMORY = 7;
    private static final double TOLERANCE = 1e-4;
    private static final double MIN_CURVATURE = 0.01;
    private static final double MIN_STEP_SIZE = 1e-3;

    private final double[][] whitened;
    private final double[][] covariance;
    private final int n;

    /** Holds 1 for a super-Gaussian source and -1 for a sub-Gaussian one. */
    private final double[] signs;

    /** Holds the L-BFGS history, newest first. */
    private final List<Step> memory = new ArrayList<>();

    private record Step(double[] move, double[] gradientChange) {}

    private record Point(
            double[][] unmixing, ContrastFunction contrast, double[][] covariance, double logDeterminant) {}

    private Infomax(double[][] whitened) {
        this.whitened = whitened;
        covariance = RowMatrices.meanProducts(whitened, whitened);
        n = whitened.length;
        signs = new double[n];
    }

    static double[][] separate(double[][] whitened, DoubleConsumer progress) {
        return new Infomax(whitened).optimise(progress);
    }

    private double[][] optimise(DoubleConsumer progress) {
        Point point = evaluate(CommonOps_DDRM.identity(n).get2DData());
        double[] gradient = gradient(point);
        int steps = 0;
        for (; steps < MAX_ITERATIONS && Arrays.stream(gradient).anyMatch(g -> Math.abs(g) > TOLERANCE); steps++) {
            double[] move = direction(point, gradient);
            Optional<Point> better = lineSearch(point, move);
            if (better.isPresent()) {
                point = better.get();
                double[] signsBefore = signs.clone();
                double[] before = gradient;
                gradient = gradient(point);
                double[] change = gradient.clone();
                RowMatrices.addScaled(change, -1, before);
                remember(new Step(move, change), Arrays.equals(signs, signsBefore));
            } else if (memory.isEmpty()) {
                break;
            } else {
                memory.clear();
            }
            progress.accept(1.0 / MAX_ITERATIONS);
        }
        progress.accept(1 - (double) steps / MAX_ITERATIONS);
        return point.unmixing;
    }

    private void remember(Step step, boolean sameLoss) {
        if (!sameLoss) {
            memory.clear();
        } else if (RowMatrices.dot(step.move, step.gradientChange) > 0) {
            memory.add(0, step);
            memory.subList(Math.min(LBFGS_MEMORY, memory.size()), memory.size()).clear();
        }
    }

    private Point evaluate(double[][] unmixing) {
        DMatrixRMaj matrix = new DMatrixRMaj(unmixing);
        double[][] transposed = CommonOps_DDRM.transpose(matrix, null).get2DData();
        return new Point(
                unmixing,
                ContrastFunction.of(RowMatrices.multiply(unmixing, whitened)),
                RowMatrices.multiply(RowMatrices.multiply(unmixing, covariance), transposed),
                Math.log(Math.abs(CommonOps_DDRM.det(matrix))));
    }

    private double loss(Point point) {
        double loss = RowMatrices.dot(signs, point.contrast.means()) - point.logDeterminant;
        for (int i = 0; i < n; i++) {
            loss += point.covariance[i][i] / 2;
        }
        return loss;
    }

    /** Returns the relative gradient in row-major order, and updates the signs. */
    private double[] gradient(Point point) {
        double[][] withWhite = RowMatrices.meanProducts(point.contrast.scores(), whitened);
        double[] gradient = new double[n * n];
        for (int i = 0; i < n; i++) {
            double own = RowMatrices.dot(withWhite[i], point.unmixing[i]);
            signs[i] = point.contrast.slopes()[i] * point.covariance[i][i] > own ? 1 : -1;
            for (int j = 0; j < n; j++) {
                gradient[i * n + j] = point.covariance[i][j]
                        + signs[i] * RowMatrices.dot(withWhite[i], point.unmixing[j])
                        - (i == j ? 1 : 0);
            }
        }
        return gradient;
    }

    private double[] direction(Point point, double[] gradient) {
        double[] downhill = Arrays.stream(gradient).map(g -> -g).toArray();
        double[] weights = new double[memory.size()];
        for (int k = 0; k < weights.length; k++) {
            Step step = memory.get(k);
            weights[k] = RowMatrices.dot(step.move, downhill) / RowMatrices.dot(step.move, step.gradientChange);
            RowMatrices.addScaled(downhill, -weights[k], step.gradientChange);
        }
        double[] move = precondition(point, downhill);
        for (int k = weights.length - 1; k >= 0; k--) {
            Step step = memory.get(k);
            double back = RowMatrices.dot(step.gradientChange, move) / RowMatrices.dot(step.move, step.gradientChange);
            RowMatrices.addScaled(move, weights[k] - back, step.move);
        }
        return move;
    }

    /**
     * Applies the inverse of an approximate Hessian. For independent sources the Hessian is one 2 by 2 block for each
     * pair.
     */
    private double[] precondition(Point point, double[] vector) {
        double[] out = new double[n * n];
        for (int i = 0; i < n; i++) {
            out[i * n + i] = vector[i * n + i] / (1 + curvature(point, i, i));
            for (int j = 0; j < i; j++) {
                double a = curvature(point, i, j);
                double b = curvature(point, j, i);
                double regularisation = Math.max(0, MIN_CURVATURE - (a + b - Math.sqrt((a - b) * (a - b) + 4)) / 2);
                double determinant = (a + regularisation) * (b + regularisation) - 1;
                out[i * n + j] = ((b + regularisation) * vector[i * n + j] - vector[j * n + i]) / determinant;
                out[j * n + i] = ((a + regularisation) * vector[j * n + i] - vector[i * n + j]) / determinant;
            }
        }
        return out;
    }

    private double curvature(Point point, int i, int j) {
        return (1 + signs[i] * point.contrast.slopes()[i]) * point.covariance[j][j];
    }

    /** Halves the move, in place, until it lowers the loss. */
    private Optional<Point> lineSearch(Point from, double[] move) {
        for (double stepSize = 1; stepSize > MIN_STEP_SIZE; stepSize /= 2) {
            DMatrixRMaj relative = CommonOps_DDRM.identity(n);
            RowMatrices.addScaled(relative.getData(), 1, move);
            Point next = evaluate(RowMatrices.multiply(relative.get2DData(), from.unmixing));
            if (loss(next) < loss(from)) {
                return Optional.of(next);
            }
            Arrays.setAll(move, i -> move[i] / 2);
        }
        return Optional.empty();
    }
}
