package dev.brace.model.training.fit;

import dev.brace.dsp.spatial.Whitening;
import dev.brace.model.Projection;
import dev.brace.model.training.dataset.InputSeries;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Learns the step from clean channels to a network's input. */
final class ProjectionFitter {
    /** The N1, the artefact of the step that it rides on, and one more. Forty events cannot pin down many. */
    private static final int SOURCES = 3;
    /** Bounds the work of each step, however large the cap. */
    private static final int MOST_COMPONENTS = 48;
    /** The response is taken from 50 to 350 ms, since the P2 shares the N1's scalp map. */
    private static final int RESPONSE_FROM = 5;

    private static final int RESPONSE_STEPS = 31;

    private ProjectionFitter() {}

    /** Each channel's standard deviation. */
    static float[] sizes(DMatrixRMaj covariance) {
        float[] sizes = new float[covariance.numRows];
        for (int c = 0; c < sizes.length; c++) {
            sizes[c] = (float) Math.sqrt(covariance.get(c, c));
        }
        return sizes;
    }

    /** The picked channels as they are, at unit size. */
    static Projection scaled(float[] sizes, int[] picked, boolean adaptive) {
        float[][] matrix = new float[picked.length][sizes.length];
        for (int r = 0; r < picked.length; r++) {
            matrix[r][picked[r]] = sizes[picked[r]] > 0 ? 1 / sizes[picked[r]] : 0;
        }
        return Projection.of(matrix, picked.length, adaptive);
    }

    /** They have unit variance already. */
    static Projection components(double[][] unmixing) {
        return Projection.of(rows(new DMatrixRMaj(unmixing)), unmixing.length, false);
    }

    static Projection whitened(DMatrixRMaj covariance, int[] picked) {
        DMatrixRMaj whitening = whitening(covariance, picked);
        return Projection.of(rows(whitening), whitening.numRows, false);
    }

    /** The few sources that carry the response, followed by noise references. */
    static Projection sources(DMatrixRMaj covariance, int[] picked, InputSeries eeg, int[] onsets) {
        int channels = eeg.channels();
        float[] mean = eeg.average(onsets, RESPONSE_FROM - 1, RESPONSE_STEPS + 2);
        DMatrixRMaj response = new DMatrixRMaj(RESPONSE_STEPS, channels);
        for (int i = 0; i < response.getNumElements(); i++) {
            response.set(i, (mean[i] + 2 * mean[i + channels] + mean[i + 2 * channels]) / 4);
        }
        DMatrixRMaj turned = Whitening.towards(whitening(covariance, picked), response);
        return Projection.of(rows(turned), Math.min(SOURCES, turned.numRows), true);
    }

    private static DMatrixRMaj whitening(DMatrixRMaj covariance, int[] picked) {
        DMatrixRMaj pick = new DMatrixRMaj(picked.length, covariance.numRows);
        for (int r = 0; r < picked.length; r++) {
            pick.set(r, picked[r], 1);
        }
        DMatrixRMaj among = CommonOps_DDRM.extract(covariance, picked, picked.length, picked, picked.length, null);
        return CommonOps_DDRM.mult(Whitening.of(among, MOST_COMPONENTS), pick, null);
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
