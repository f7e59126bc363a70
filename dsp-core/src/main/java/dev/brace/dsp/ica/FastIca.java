package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Runs Hyvärinen's fixed-point iteration on all components at once. */
final class FastIca {
    private static final int MAX_ITERATIONS = 150;
    private static final double TOLERANCE = 1e-5;

    private FastIca() {}

    static double[][] separate(double[][] whitened, Random random, DoubleConsumer progress) {
        int n = whitened.length;
        double[][] rotation = RandomMatrices_DDRM.orthogonal(n, n, random).get2DData();
        int steps = 0;
        for (double change = 1; change > TOLERANCE && steps < MAX_ITERATIONS; steps++) {
            ContrastFunction contrast = ContrastFunction.of(RowMatrices.multiply(rotation, whitened));
            double[][] next = RowMatrices.meanProducts(contrast.scores(), whitened);
            for (int i = 0; i < n; i++) {
                RowMatrices.addScaled(next[i], -contrast.slopes()[i], rotation[i]);
            }
            next = nearestRotation(next);
            change = 0;
            for (int i = 0; i < n; i++) {
                change = Math.max(change, 1 - Math.abs(RowMatrices.dot(next[i], rotation[i])));
            }
            rotation = next;
            progress.accept(1.0 / MAX_ITERATIONS);
        }
        progress.accept(1 - (double) steps / MAX_ITERATIONS);
        return rotation;
    }

    private static double[][] nearestRotation(double[][] matrix) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, false);
        if (!svd.decompose(new DMatrixRMaj(matrix))) {
            throw new ArithmeticException("the singular value decomposition did not converge");
        }
        return RowMatrices.multiply(
                svd.getU(null, false).get2DData(), svd.getV(null, true).get2DData());
    }
}
