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
 * Extended Infomax, which takes each source as peaked or flat, whichever fits. Its likelihood is climbed by L-BFGS
 * with the preconditioner of Picard (Ablin, Cardoso and Gramfort), in far fewer passes than gradient steps need.
 */
final class Infomax {
    private static final int MOST_STEPS = 150;
    private static final int MEMORY = 7;
    private static final double TOLERANCE = 1e-4;
    private static final double LEAST_CURVATURE = 0.01;
    private static final double LEAST_STRIDE = 1e-3;

    private final double[][] white;
    private final double[][] covariance;
    private final int n;

    /** 1 for a peaked source, -1 for a flat one. */
    private final double[] signs;

    /** Newest first. */
    private final List<Step> memory = new ArrayList<>();

    private record Step(double[] move, double[] gradientChange) {}

    private record Point(double[][] turn, ContrastFunction contrast, double[][] covariance, double logDeterminant) {}

    private Infomax(double[][] white) {
        this.white = white;
        covariance = RowMatrices.meanProducts(white, white);
        n = white.length;
        signs = new double[n];
    }

    static double[][] separate(double[][] white, DoubleConsumer progress) {
        return new Infomax(white).climb(progress);
    }

    private double[][] climb(DoubleConsumer progress) {
        Point point = at(CommonOps_DDRM.identity(n).get2DData());
        double[] gradient = gradient(point);
        int steps = 0;
        for (; steps < MOST_STEPS && Arrays.stream(gradient).anyMatch(g -> Math.abs(g) > TOLERANCE); steps++) {
            double[] move = direction(point, gradient);
            Optional<Point> better = search(point, move);
            if (better.isPresent()) {
                point = better.get();
                double[] signsBefore = signs.clone();
                double[] before = gradient;
                gradient = gradient(point);
                double[] change = gradient.clone();
                RowMatrices.add(change, -1, before);
                remember(new Step(move, change), Arrays.equals(signs, signsBefore));
            } else if (memory.isEmpty()) {
                break;
            } else {
                memory.clear();
            }
            progress.accept(1.0 / MOST_STEPS);
        }
        progress.accept(1 - (double) steps / MOST_STEPS);
        return point.turn;
    }

    private void remember(Step step, boolean sameLoss) {
        if (!sameLoss) {
            memory.clear();
        } else if (RowMatrices.dot(step.move, step.gradientChange) > 0) {
            memory.add(0, step);
            memory.subList(Math.min(MEMORY, memory.size()), memory.size()).clear();
        }
    }

    private Point at(double[][] turn) {
        DMatrixRMaj matrix = new DMatrixRMaj(turn);
        double[][] transposed = CommonOps_DDRM.transpose(matrix, null).get2DData();
        return new Point(
                turn,
                ContrastFunction.of(RowMatrices.mix(turn, white)),
                RowMatrices.mix(RowMatrices.mix(turn, covariance), transposed),
                Math.log(Math.abs(CommonOps_DDRM.det(matrix))));
    }

    private double loss(Point point) {
        double loss = RowMatrices.dot(signs, point.contrast.means()) - point.logDeterminant;
        for (int i = 0; i < n; i++) {
            loss += point.covariance[i][i] / 2;
        }
        return loss;
    }

    /** The relative gradient, row after row. It chooses the signs anew. */
    private double[] gradient(Point point) {
        double[][] withWhite = RowMatrices.meanProducts(point.contrast.scores(), white);
        double[] gradient = new double[n * n];
        for (int i = 0; i < n; i++) {
            double own = RowMatrices.dot(withWhite[i], point.turn[i]);
            signs[i] = point.contrast.slopes()[i] * point.covariance[i][i] > own ? 1 : -1;
            for (int j = 0; j < n; j++) {
                gradient[i * n + j] =
                        point.covariance[i][j] + signs[i] * RowMatrices.dot(withWhite[i], point.turn[j]) - (i == j ? 1 : 0);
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
            RowMatrices.add(downhill, -weights[k], step.gradientChange);
        }
        double[] move = precondition(point, downhill);
        for (int k = weights.length - 1; k >= 0; k--) {
            Step step = memory.get(k);
            double back = RowMatrices.dot(step.gradientChange, move) / RowMatrices.dot(step.move, step.gradientChange);
            RowMatrices.add(move, weights[k] - back, step.move);
        }
        return move;
    }

    /** Were the sources independent, the Hessian would be one block of 2 by 2 for each pair of them. */
    private double[] precondition(Point point, double[] vector) {
        double[] out = new double[n * n];
        for (int i = 0; i < n; i++) {
            out[i * n + i] = vector[i * n + i] / (1 + curvature(point, i, i));
            for (int j = 0; j < i; j++) {
                double a = curvature(point, i, j);
                double b = curvature(point, j, i);
                double lift = Math.max(0, LEAST_CURVATURE - (a + b - Math.sqrt((a - b) * (a - b) + 4)) / 2);
                double determinant = (a + lift) * (b + lift) - 1;
                out[i * n + j] = ((b + lift) * vector[i * n + j] - vector[j * n + i]) / determinant;
                out[j * n + i] = ((a + lift) * vector[j * n + i] - vector[i * n + j]) / determinant;
            }
        }
        return out;
    }

    private double curvature(Point point, int i, int j) {
        return (1 + signs[i] * point.contrast.slopes()[i]) * point.covariance[j][j];
    }

    /** Halves the move, in place, until it lowers the loss. */
    private Optional<Point> search(Point from, double[] move) {
        for (double stride = 1; stride > LEAST_STRIDE; stride /= 2) {
            DMatrixRMaj relative = CommonOps_DDRM.identity(n);
            RowMatrices.add(relative.getData(), 1, move);
            Point next = at(RowMatrices.mix(relative.get2DData(), from.turn));
            if (loss(next) < loss(from)) {
                return Optional.of(next);
            }
            Arrays.setAll(move, i -> move[i] / 2);
        }
        return Optional.empty();
    }
}
