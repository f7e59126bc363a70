package dev.brace.dsp.connectivity;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Averages logistic regressions with different ridge penalties. Each is one-versus-rest, with both sides weighted
 * equally.
 */
public final class RidgeEnsemble {
    private static final List<Double> PENALTIES = List.of(0.01, 0.1, 1.0, 10.0);

    private static final int MAX_ITERATIONS = 50;
    private static final double TOLERANCE = 1e-6;

    /**
     * Holds, for each class, one row for each penalty with the intercept last. A class that had no example has no rows.
     */
    private final List<List<double[]>> weights;

    private RidgeEnsemble(List<List<double[]>> weights) {
        this.weights = weights;
    }

    public static RidgeEnsemble fit(double[][] rows, int[] classes, int classCount) {
        double[][] inputs =
                Arrays.stream(rows).map(RidgeEnsemble::withIntercept).toArray(double[][]::new);
        return new RidgeEnsemble(IntStream.range(0, classCount)
                .mapToObj(c -> PENALTIES.stream()
                        .filter(penalty -> Arrays.stream(classes).anyMatch(k -> k == c))
                        .map(penalty -> fitByNewton(inputs, classes, c, penalty))
                        .toList())
                .toList());
    }

    /** Returns the probability of each class. The probabilities sum to 1. */
    public double[] probabilities(double[] row) {
        double[] input = withIntercept(row);
        double[] sums = weights.stream()
                .mapToDouble(models -> models.stream()
                        .mapToDouble(w -> logistic(w, input) + Double.MIN_NORMAL)
                        .sum())
                .toArray();
        double total = Arrays.stream(sums).sum();
        return Arrays.stream(sums).map(sum -> sum / total).toArray();
    }

    /** Minimises the weighted log loss plus penalty × |w|² / 2. The intercept is not penalised. */
    private static double[] fitByNewton(double[][] inputs, int[] classes, int positive, double penalty) {
        int size = inputs[0].length;
        long positives = Arrays.stream(classes).filter(c -> c == positive).count();
        double[] w = new double[size];
        for (int step = 0; step < MAX_ITERATIONS; step++) {
            double[] gradient = new double[size];
            double[][] hessian = new double[size][size];
            for (int k = 0; k < size - 1; k++) {
                gradient[k] = penalty * w[k];
                hessian[k][k] = penalty;
            }
            for (int i = 0; i < inputs.length; i++) {
                boolean isPositive = classes[i] == positive;
                double weight = inputs.length / 2.0 / (isPositive ? positives : inputs.length - positives);
                double p = logistic(w, inputs[i]);
                RowMatrices.addScaled(gradient, weight * (p - (isPositive ? 1 : 0)), inputs[i]);
                for (int k = 0; k < size; k++) {
                    RowMatrices.addScaled(hessian[k], weight * p * (1 - p) * inputs[i][k], inputs[i]);
                }
            }
            DMatrixRMaj change = new DMatrixRMaj(size, 1);
            if (!CommonOps_DDRM.solveSPD(new DMatrixRMaj(hessian), new DMatrixRMaj(gradient), change)
                    || CommonOps_DDRM.elementMaxAbs(change) < TOLERANCE) {
                break;
            }
            RowMatrices.addScaled(w, -1, change.getData());
        }
        return w;
    }

    private static double logistic(double[] w, double[] input) {
        return 1 / (1 + Math.exp(-RowMatrices.dot(w, input)));
    }

    private static double[] withIntercept(double[] row) {
        return DoubleStream.concat(Arrays.stream(row), DoubleStream.of(1)).toArray();
    }
}
