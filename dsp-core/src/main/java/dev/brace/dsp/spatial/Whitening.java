package dev.brace.dsp.spatial;

import dev.brace.dsp.signal.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Computes spatial filters, one output to a row, that whiten the background of a signal. */
public final class Whitening {
    /** Directions this much weaker than the median hold only rounding error, as after a common average reference. */
    private static final double RANK_TOLERANCE = 1e-4;

    private Whitening() {}

    private record Axis(double variance, double[] direction) {}

    /**
     * Returns the principal components scaled to unit variance, strongest first, without those that have no variance.
     */
    public static DMatrixRMaj of(DMatrixRMaj covariance, int maxComponents) {
        if (MatrixFeatures_DDRM.hasUncountable(covariance)) {
            throw new BadInputException(
                    "some values are too large to compute with. Check the channels with 'brace inspect'.");
        }
        List<Axis> axes = principalAxes(covariance);
        double floor = Math.max(RANK_TOLERANCE * axes.get(axes.size() / 2).variance, 1e-10 * axes.get(0).variance);
        return new DMatrixRMaj(axes.stream()
                .filter(axis -> axis.variance > floor)
                .limit(maxComponents)
                .map(axis -> Arrays.stream(axis.direction)
                        .map(v -> v / Math.sqrt(axis.variance))
                        .toArray())
                .toArray(double[][]::new));
    }

    /**
     * Rotates a whitening matrix so that its first outputs carry as much of a response as possible, as xDAWN does.
     *
     * @param response the averaged response, one sample to a row
     */
    public static DMatrixRMaj rotateTowards(DMatrixRMaj whitening, DMatrixRMaj response) {
        DMatrixRMaj white = CommonOps_DDRM.multTransB(response, whitening, null);
        List<Axis> axes = principalAxes(CommonOps_DDRM.multTransA(white, white, null));
        DMatrixRMaj rotation =
                new DMatrixRMaj(axes.stream().map(Axis::direction).toArray(double[][]::new));
        return CommonOps_DDRM.mult(rotation, whitening, null);
    }

    private static List<Axis> principalAxes(DMatrixRMaj symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
        if (!eigen.decompose(symmetric.copy())) {
            throw new ArithmeticException("the eigendecomposition did not converge");
        }
        return IntStream.range(0, symmetric.numRows)
                .mapToObj(i -> new Axis(
                        eigen.getEigenvalue(i).real, eigen.getEigenVector(i).getData()))
                .sorted(Comparator.comparingDouble(Axis::variance).reversed())
                .toList();
    }
}
