package dev.brace.model.training.fit;

import dev.brace.dsp.spatial.Whitening;
import dev.brace.model.Projection;
import dev.brace.model.training.dataset.InputSeries;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Fits the projection from conditioned channels to a network's input. */
final class ProjectionFitter {
    /**
     * The outputs are the N1, the artefact of the step at which it comes, and one more. Forty events cannot determine
     * many sources.
     */
    private static final int SOURCES = 3;
    /** This limit bounds the work for each sample, however large the cap is. */
    private static final int MAX_COMPONENTS = 48;
    /** The response is taken from 50 to 350 ms, since the P2 shares the N1's scalp map. */
    private static final int RESPONSE_FROM = 5;

    private static final int RESPONSE_STEPS = 31;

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
        return Projection.of(matrix, picked.length, adaptive);
    }

    /** Independent components have unit variance already, so they are not scaled. */
    static Projection components(double[][] unmixing) {
        return Projection.of(rows(new DMatrixRMaj(unmixing)), unmixing.length, false);
    }

    static Projection whitened(DMatrixRMaj covariance, int[] picked) {
        DMatrixRMaj whitening = whitening(covariance, picked);
        return Projection.of(rows(whitening), whitening.numRows, false);
    }

    /** Returns a projection onto the few sources that carry the response, followed by noise references. */
    static Projection sources(DMatrixRMaj covariance, int[] picked, InputSeries eeg, int[] onsets) {
        int channels = eeg.channels();
        float[] mean = eeg.average(onsets, RESPONSE_FROM - 1, RESPONSE_STEPS + 2);
        DMatrixRMaj response = new DMatrixRMaj(RESPONSE_STEPS, channels);
        for (int i = 0; i < response.getNumElements(); i++) {
            response.set(i, (mean[i] + 2 * mean[i + channels] + mean[i + 2 * channels]) / 4);
        }
        DMatrixRMaj turned = Whitening.rotateTowards(whitening(covariance, picked), response);
        return Projection.of(rows(turned), Math.min(SOURCES, turned.numRows), true);
    }

    private static DMatrixRMaj whitening(DMatrixRMaj covariance, int[] picked) {
        DMatrixRMaj pick = new DMatrixRMaj(picked.length, covariance.numRows);
        for (int r = 0; r < picked.length; r++) {
            pick.set(r, picked[r], 1);
        }
        DMatrixRMaj among = CommonOps_DDRM.extract(covariance, picked, picked.length, picked, picked.length, null);
        return CommonOps_DDRM.mult(Whitening.of(among, MAX_COMPONENTS), pick, null);
    }

    private static float[][] rows(DMatrixRMaj matrix) {
        float[][] rows = new float[matrix.numRows][matrix.numCols];
        for (int r = 0; r < matrix.numRows; r++) {
            for (int c = 0; c < matrix.numCols; c++) {
                rows[r][c] = (float) matrix.get(r, c);
            }
        }
        return rows;
    }
}
