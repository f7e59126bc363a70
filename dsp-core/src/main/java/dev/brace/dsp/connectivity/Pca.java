package dev.brace.dsp.connectivity;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.Whitening;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The principal components of a few long rows.
 *
 * @param axes strongest first, on one scale that gives the first a variance of 1; none if the rows are all the same
 */
public record Pca(double[] mean, double[][] axes) {
    private static final double LEAST_VARIANCE = 1e-24;

    public static Pca fit(double[][] rows, int most) {
        double[] mean = new double[rows[0].length];
        Arrays.stream(rows).forEach(row -> RowMatrices.add(mean, 1.0 / rows.length, row));
        double[][] centred = Arrays.stream(rows).map(row -> less(row, mean)).toArray(double[][]::new);
        // The rows' products have the covariance's eigenvalues, in a far smaller matrix.
        DMatrixRMaj products = new DMatrixRMaj(RowMatrices.meanProducts(centred, centred));
        if (CommonOps_DDRM.trace(products) < LEAST_VARIANCE) {
            return new Pca(mean, new double[0][]);
        }
        double[][] axes = RowMatrices.mix(Whitening.of(products, most).get2DData(), centred);
        double sd = Math.sqrt(Arrays.stream(centred)
                        .mapToDouble(row -> Math.pow(RowMatrices.dot(row, axes[0]), 2))
                        .sum()
                / rows.length);
        Arrays.stream(axes).forEach(axis -> Arrays.setAll(axis, i -> axis[i] / sd));
        return new Pca(mean, axes);
    }

    public double[] scores(double[] row) {
        double[] centred = less(row, mean);
        return Arrays.stream(axes).mapToDouble(axis -> RowMatrices.dot(axis, centred)).toArray();
    }

    private static double[] less(double[] row, double[] mean) {
        double[] out = row.clone();
        RowMatrices.add(out, -1, mean);
        return out;
    }
}
