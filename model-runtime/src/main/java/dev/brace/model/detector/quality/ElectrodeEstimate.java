package dev.brace.model.detector.quality;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.N1Topography;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Projection;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Works out how the electrodes related in the calibration for a model of format 1, which does not store it. */
public final class ElectrodeEstimate {
    private ElectrodeEstimate() {}

    /**
     * A projection that whitens holds the covariance of its components. What it leaves of each channel's variance is
     * taken as independent, and so is everything if cleaning comes before the projection.
     */
    public static CalibrationProfile.Electrodes of(ChannelSelection source, float[] rms, Projection projection) {
        DMatrixRMaj patterns = new DMatrixRMaj(rms.length, projection.matrix().length);
        boolean uncleaned = projection.preprocessing().mixings().isEmpty();
        if (uncleaned) {
            CommonOps_DDRM.pinv(
                    new DMatrixRMaj(Arrays.stream(projection.matrix())
                            .map(RowMatrices::toDoubles)
                            .toArray(double[][]::new)),
                    patterns);
        }
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(patterns, patterns, null);
        for (int c = 0; c < rms.length; c++) {
            covariance.set(c, c, Math.max(covariance.get(c, c), (double) rms[c] * rms[c]));
        }
        boolean firstOutputIsN1 = uncleaned && projection.adaptive() && projection.matrix().length > rms.length / 2;
        double[] n1 = firstOutputIsN1
                ? CommonOps_DDRM.extractColumn(patterns, 0, null).getData()
                : new N1Topography(source.channels()).typical();
        return new CalibrationProfile.Electrodes(
                Arrays.stream(covariance.get2DData()).map(RowMatrices::toFloats).toArray(float[][]::new),
                RowMatrices.toFloats(n1));
    }
}
