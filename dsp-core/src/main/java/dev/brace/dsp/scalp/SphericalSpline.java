package dev.brace.dsp.scalp;

import dev.brace.dsp.signal.BadInputException;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Implements Perrin's spherical splines, with the stiffness, smoothing and number of terms that MNE uses. */
public final class SphericalSpline {
    private static final int STIFFNESS = 4;
    private static final int TERMS = 50;
    /** The smoothing also keeps the system solvable when two channels have the same position. */
    private static final double SMOOTHING = 1e-5;

    private SphericalSpline() {}

    /**
     * Returns one row for each position in {@code to}, which gives its potential from the potentials at {@code from}.
     */
    public static double[][] interpolation(List<ScalpPosition> from, List<ScalpPosition> to) {
        return to.isEmpty()
                ? new double[0][]
                : CommonOps_DDRM.mult(kernel(to, from, STIFFNESS, 1), fit(from), null)
                        .get2DData();
    }

    /**
     * Returns one row for each position, which gives the surface Laplacian there on a head of radius 1. Its sign is
     * that of current source density: positive at a peak of potential. It does not depend on the reference.
     */
    public static double[][] laplacian(List<ScalpPosition> at) {
        return CommonOps_DDRM.mult(kernel(at, at, STIFFNESS - 1, 0), fit(at), null)
                .get2DData();
    }

    /** Returns the matrix that maps potentials to the spline's weights, which sum to zero, followed by its constant. */
    private static DMatrixRMaj fit(List<ScalpPosition> at) {
        int n = at.size();
        if (n == 0) {
            throw new BadInputException("no channel has a known position on the scalp. Use 10-20 labels, such as Cz.");
        }
        DMatrixRMaj system = new DMatrixRMaj(n + 1, n + 1);
        CommonOps_DDRM.insert(kernel(at, at, STIFFNESS, 1), system, 0, 0);
        for (int i = 0; i < n; i++) {
            system.set(i, i, system.get(i, i) + SMOOTHING);
            system.set(n, i, 1);
        }
        CommonOps_DDRM.invert(system);
        return CommonOps_DDRM.extract(system, 0, n + 1, 0, n);
    }

    /** Returns the Legendre series for each pair of positions, and a last column that multiplies the constant. */
    private static DMatrixRMaj kernel(List<ScalpPosition> rows, List<ScalpPosition> columns, int power, double last) {
        double[] factors = new double[TERMS + 1];
        Arrays.setAll(factors, n -> n == 0 ? 0 : (2 * n + 1) / Math.pow(n * (n + 1.0), power) / (4 * Math.PI));
        DMatrixRMaj kernel = new DMatrixRMaj(rows.size(), columns.size() + 1);
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < columns.size(); c++) {
                kernel.set(r, c, legendreSeries(factors, rows.get(r).dot(columns.get(c))));
            }
            kernel.set(r, columns.size(), last);
        }
        return kernel;
    }

    private static double legendreSeries(double[] factors, double cosine) {
        double before = 1;
        double legendre = cosine;
        double sum = 0;
        for (int n = 1; n < factors.length; n++) {
            sum += factors[n] * legendre;
            double ratio = n / (n + 1.0);
            double next = (1 + ratio) * cosine * legendre - ratio * before;
            before = legendre;
            legendre = next;
        }
        return sum;
    }
}
