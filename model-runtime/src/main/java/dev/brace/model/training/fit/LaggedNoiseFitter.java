package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.CovarianceAccumulator;
import dev.brace.dsp.spatial.LaggedNoiseCanceller;
import dev.brace.model.Adaptation;
import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Fits the weights of a {@link LaggedNoiseCanceller} by ridge regression on the baseline. */
final class LaggedNoiseFitter {
    /** Cross-validation on the calibrations gained little from more lags or longer ones. */
    private static final int[] LAGS = {0, 1, 2, 4, 7, 12, 20};

    private static final double RIDGE = 0.03;
    private static final int MAX_STEPS = 25_000;

    private LaggedNoiseFitter() {}

    /**
     * The first filter gives the source and the others the references. The artefacts' covariance is added to the
     * baseline's, so that the weights do not bring back what the filters keep out.
     */
    static Projection fit(double[][] filters, DMatrixRMaj artefacts, InputSeries eeg, int[] baseline) {
        int references = filters.length - 1;
        int size = LAGS.length * references;
        CovarianceAccumulator moments = new CovarianceAccumulator(size + 1);
        float[] vector = new float[size + 1];
        double[] step = new double[eeg.channels()];
        for (int i = 0; i < baseline.length; i += baseline.length / MAX_STEPS + 1) {
            vector[size] = (float) RowMatrices.dot(filters[0], eeg.read(baseline[i], step));
            for (int l = 0; l < LAGS.length; l++) {
                eeg.read(baseline[i] - LAGS[l], step);
                for (int r = 0; r < references; r++) {
                    vector[l * references + r] = (float) RowMatrices.dot(filters[r + 1], step);
                }
            }
            moments.add(limited(vector), 0);
        }
        DMatrixRMaj covariance = moments.covariance();
        DMatrixRMaj among = CommonOps_DDRM.extract(covariance, 0, size, 0, size);
        IntStream.range(0, size).forEach(i -> among.add(i, i, RIDGE));
        DMatrixRMaj withSource = CommonOps_DDRM.extract(covariance, 0, size, size, size + 1);
        DMatrixRMaj all = new DMatrixRMaj(filters);
        DMatrixRMaj passed = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(all, artefacts, null), all, null);
        for (int i = 0; i < size; i++) {
            withSource.add(i, 0, i < references ? passed.get(i + 1, 0) : 0);
            for (int r = 0; r < references; r++) {
                among.add(i, i - i % references + r, passed.get(i % references + 1, r + 1));
            }
        }
        DMatrixRMaj weights = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(among, withSource, weights);
        double gain = 1
                / Math.sqrt(
                        1 - CommonOps_DDRM.dot(weights, withSource) / (covariance.get(size, size) + passed.get(0, 0)));
        CommonOps_DDRM.scale(gain, weights);
        float[][] byLag = new float[LAGS[LAGS.length - 1] + 1][0];
        for (int l = 0; l < LAGS.length; l++) {
            byLag[LAGS[l]] =
                    RowMatrices.toFloats(Arrays.copyOfRange(weights.getData(), l * references, (l + 1) * references));
        }
        float[][] matrix = Arrays.stream(filters).map(RowMatrices::toFloats).toArray(float[][]::new);
        matrix[0] = RowMatrices.toFloats(
                Arrays.stream(filters[0]).map(weight -> gain * weight).toArray());
        return new Projection(matrix, 1, false, Preprocessing.NONE, byLag, Adaptation.FORMAT_1);
    }

    /** Scales a burst down to twice the usual power, so that a few bursts do not decide the weights. */
    private static float[] limited(float[] vector) {
        double power = 0;
        for (float value : vector) {
            power += value * value / vector.length;
        }
        float gain = (float) Math.min(1, Math.sqrt(2 / power));
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= gain;
        }
        return vector;
    }
}
