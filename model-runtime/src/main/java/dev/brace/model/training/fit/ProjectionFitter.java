package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.Whitening;
import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Fits the projection from conditioned channels to a network's input. */
final class ProjectionFitter {

    /** This limit bounds the work for each sample, however large the cap is. */
    static final int MAX_COMPONENTS = 48;

    private ProjectionFitter() {}

    /** Returns each channel's standard deviation. */
    static float[] rms(DMatrixRMaj covariance) {
        float[] rms = new float[covariance.numRows];
        for (int c = 0; c < rms.length; c++) {
            rms[c] = (float) Math.sqrt(covariance.get(c, c));
        }
        return rms;
    }

    /** Returns a projection that only scales the picked channels to unit RMS. */
    static Projection scaled(float[] rms, int[] picked, boolean adaptive) {
        float[][] matrix = new float[picked.length][rms.length];
        for (int r = 0; r < picked.length; r++) {
            matrix[r][picked[r]] = rms[picked[r]] > 0 ? 1 / rms[picked[r]] : 0;
        }
        return new Projection(matrix, picked.length, adaptive, Preprocessing.NONE, new float[0][], adaptive);
    }

    /** Independent components have unit variance already, so they are not scaled. */
    static Projection components(double[][] unmixing) {
        return Projection.of(rows(new DMatrixRMaj(unmixing)), unmixing.length, false);
    }

    static Projection whitened(DMatrixRMaj covariance, int[] picked) {
        DMatrixRMaj whitening = whitening(covariance, picked);
        return Projection.of(rows(whitening), whitening.numRows, false);
    }

    /**
     * Returns a linearly constrained minimum-variance beamformer, which passes the N1's pattern and nulls the
     * artefacts'. The noise references hold neither, so that a slip's own artefact does not count as a burst of noise.
     */
    static Projection beamformer(
            DMatrixRMaj covariance,
            int[] picked,
            double[] n1,
            List<double[]> artefacts,
            InputSeries eeg,
            int[] baseline) {
        DMatrixRMaj whitening = whitening(covariance, picked);
        int nulled = Math.min(artefacts.size(), whitening.numRows / 3);
        if (nulled > 0) {
            DMatrixRMaj turned =
                    Whitening.rotateTowards(whitening, new DMatrixRMaj(artefacts.toArray(double[][]::new)));
            whitening = CommonOps_DDRM.extract(turned, nulled, turned.numRows, 0, turned.numCols);
        }
        double[][] filters = Whitening.rotateTowards(whitening, new DMatrixRMaj(new double[][] {n1}))
                .get2DData();
        return filters.length == 1
                ? Projection.of(rows(new DMatrixRMaj(filters)), 1, true)
                : LaggedNoiseFitter.fit(filters, eeg, baseline);
    }

    private static DMatrixRMaj whitening(DMatrixRMaj covariance, int[] picked) {
        DMatrixRMaj pick = new DMatrixRMaj(picked.length, covariance.numRows);
        for (int r = 0; r < picked.length; r++) {
            pick.set(r, picked[r], 1);
        }
        DMatrixRMaj among = CommonOps_DDRM.extract(covariance, picked, picked.length, picked, picked.length, null);
        return CommonOps_DDRM.mult(Whitening.of(among, MAX_COMPONENTS), pick, null);
    }

    static float[][] rows(DMatrixRMaj matrix) {
        return Arrays.stream(matrix.get2DData()).map(RowMatrices::toFloats).toArray(float[][]::new);
    }
}
