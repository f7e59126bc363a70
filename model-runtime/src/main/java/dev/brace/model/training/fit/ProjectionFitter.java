package dev.brace.model.training.fit;

import dev.brace.dsp.filter.FilterBank;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.Whitening;
import dev.brace.model.Adaptation;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import dev.brace.model.detector.Projector;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Fits the projection from conditioned channels to a network's input. */
final class ProjectionFitter {

    /** This limit bounds the work for each sample, however large the cap is. */
    static final int MAX_COMPONENTS = 48;

    /** The matched filter for an N1 in EEG noise passes about this band. */
    private static final FilterSpec N1_BAND = FilterSpec.bandPass(1, 5, 11);

    /** The band is narrow, so its RMS needs longer to measure than the whole signal's. */
    private static final double N1_RMS_MEMORY_S = 6;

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
        Projection fixed = Projection.of(matrix, picked.length, false);
        return adaptive ? fixed.adaptingBy(Adaptation.BODY) : fixed;
    }

    /** Independent components have unit variance already, so they are not scaled. */
    static Projection components(double[][] unmixing) {
        return Projection.of(rows(new DMatrixRMaj(unmixing)), unmixing.length, false);
    }

    /**
     * Returns a linearly constrained minimum-variance beamformer, which passes the N1's pattern and nulls the
     * artefacts'. The noise references hold neither, so that a slip's own artefact does not count as a burst of noise.
     */
    static Projection beamformer(
            DMatrixRMaj covariance, int[] picked, double[] n1, DMatrixRMaj artefacts, InputSeries eeg, int[] baseline) {
        DMatrixRMaj whitening = whitening(CommonOps_DDRM.add(covariance, artefacts, null), picked);
        double[][] filters = Whitening.rotateTowards(whitening, new DMatrixRMaj(new double[][] {n1}))
                .get2DData();
        Projection fixed = filters.length == 1
                ? Projection.of(rows(new DMatrixRMaj(filters)), 1, false)
                : LaggedNoiseFitter.fit(filters, artefacts, eeg, baseline);
        return fixed.adaptingBy(new Adaptation(
                N1_RMS_MEMORY_S,
                true,
                new Adaptation.Band(N1_BAND, rmsInBand(fixed, eeg, baseline), Model.WINDOW_STEPS)));
    }

    /** Values count for at most three standard deviations, as they do in the running RMS. */
    private static double rmsInBand(Projection fixed, InputSeries eeg, int[] baseline) {
        Projector projector = new Projector(fixed);
        FilterBank filter = new FilterBank(List.of(N1_BAND), Model.RATE_HZ, 1);
        double[] step = new double[eeg.channels()];
        double[] inBand = new double[eeg.steps()];
        double[] source = new double[1];
        for (int i = 0; i < inBand.length; i++) {
            source[0] = projector.apply(eeg.read(i, step), eeg.samplesSinceReset()[i])[0];
            filter.apply(source);
            inBand[i] = source[0];
        }
        double[] values = Arrays.stream(baseline).mapToDouble(i -> inBand[i]).toArray();
        double limit = 3 * RowMatrices.robustSd(values);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> Math.min(value * value, limit * limit))
                .average()
                .orElseThrow());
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
