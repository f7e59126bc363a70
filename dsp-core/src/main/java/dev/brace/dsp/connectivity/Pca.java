package dev.brace.dsp.connectivity;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.Whitening;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Holds the principal components of a few long rows.
 *
 * @param axes the components, strongest first, on a common scale that gives the first a variance of 1; empty if all
 *     rows are equal
 */
public record Pca(double[] mean, double[][] axes) {
    private static final double MIN_VARIANCE = 1e-24;

    public static Pca fit(double[][] rows, int maxComponents) {
        double[] mean = new double[rows[0].length];
        Arrays.stream(rows).forEach(row -> RowMatrices.addScaled(mean, 1.0 / rows.length, row));
        double[][] centred = Arrays.stream(rows).map(row -> subtract(row, mean)).toArray(double[][]::new);
        // The Gram matrix of the rows has the same eigenvalues as the covariance, and is far smaller.
        DMatrixRMaj products = new DMatrixRMaj(RowMatrices.meanProducts(centred, centred));
        if (CommonOps_DDRM.trace(products) < MIN_VARIANCE) {
            return new Pca(mean, new double[0][]);
        }
        double[][] axes =
                RowMatrices.multiply(Whitening.of(products, maxComponents).get2DData(), centred);
        double sd = Math.sqrt(Arrays.stream(centred)
                        .mapToDouble(row -> Math.pow(RowMatrices.dot(row, axes[0]), 2))
                        .sum()
                / rows.length);
        Arrays.stream(axes).forEach(axis -> Arrays.setAll(axis, i -> axis[i] / sd));
        return new Pca(mean, axes);
    }

    public double[] scores(double[] row) {
        double[] centred = subtract(row, mean);
        return Arrays.stream(axes)
                .mapToDouble(axis -> RowMatrices.dot(axis, centred))
                .toArray();
    }

    private static double[] subtract(double[] row, double[] mean) {
        double[] out = row.clone();
        RowMatrices.addScaled(out, -1, mean);
        return out;
    }
}
