package dev.brace.dsp.connectivity;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.Whitening;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Makes two-dimensional maps on which correlated components lie close together. */
public final class MultidimensionalScaling {
    private MultidimensionalScaling() {}

    /**
     * Applies classical multidimensional scaling to the distances exp(-correlation), and returns a row of x and a row
     * of y.
     */
    public static double[][] embed(double[][] correlations) {
        int n = correlations.length;
        double[][] halved = new double[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                halved[a][b] = a == b ? 0 : -Math.exp(-2 * correlations[a][b]) / 2;
            }
        }
        double[][] columns = CommonOps_DDRM.transpose(new DMatrixRMaj(RowMatrices.centred(halved)), null)
                .get2DData();
        double[][] products = RowMatrices.centred(columns);
        double[][] axes =
                RowMatrices.multiply(Whitening.of(new DMatrixRMaj(products), 2).get2DData(), products);
        return new double[][] {axes[0], axes.length > 1 ? axes[1] : new double[n]};
    }

    /**
     * Rotates or mirrors a map to match the target as closely as possible (Procrustes alignment), because a map's
     * orientation is arbitrary.
     */
    public static double[][] alignTo(double[][] map, double[][] target) {
        double[][] m = RowMatrices.meanProducts(target, map);
        double mirror = m[0][0] * m[1][1] < m[0][1] * m[1][0] ? -1 : 1;
        double angle = Math.atan2(m[1][0] - mirror * m[0][1], m[0][0] + mirror * m[1][1]);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return RowMatrices.multiply(new double[][] {{cos, -mirror * sin}, {sin, mirror * cos}}, map);
    }
}
