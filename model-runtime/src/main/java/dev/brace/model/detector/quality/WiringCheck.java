package dev.brace.model.detector.quality;

import dev.brace.dsp.spatial.ChannelInterpolator;
import dev.brace.dsp.spatial.ChannelPairCheck;
import dev.brace.model.Model;
import org.ejml.data.DMatrixRMaj;

/** Names electrodes that are bridged or swapped, and degrades the EEG when leaving them out does not mend the cap. */
final class WiringCheck {
    private static final int PAIR_MEMORY_STEPS = 3 * Model.RATE_HZ;

    /** A pair explains the fault only if the rest of the cap has at most this many times its usual noise. */
    private static final double MAX_CAP_NOISE = 1.5;

    /**
     * A wrong order of many channels shows only now and then, so the share of the recent time counts. One artefact is
     * too short to reach it.
     */
    private static final double SHARE_MEMORY_STEPS = 10 * Model.RATE_HZ;

    private static final double MISWIRED_SHARE = 0.3;
    private static final double STAYS_MISWIRED_SHARE = 0.1;

    private final ChannelPairCheck pairs;
    private final ChannelInterpolator interpolator;
    private final InputLimitations limitations;
    private double unexplainedShare;
    private boolean miswired;

    WiringCheck(DMatrixRMaj covariance, ChannelInterpolator interpolator, InputLimitations limitations) {
        this.interpolator = interpolator;
        this.limitations = limitations;
        pairs = new ChannelPairCheck(covariance, PAIR_MEMORY_STEPS);
    }

    /** Takes a sample before and after the interpolation, and the noise of the electrodes that are left. */
    void push(double[] sample, double[] interpolated, double capNoise) {
        pairs.push(sample, interpolated);
        boolean unexplained = pairs.hasUnexplainedPair();
        for (int c = 0; c < sample.length; c++) {
            limitations.setWiring(c, pairs.isBridged(c), pairs.isSwapped(c));
            unexplained |= isBridgedOrSwapped(c) && (!interpolator.isExcluded(c) || capNoise > MAX_CAP_NOISE);
        }
        unexplainedShare += ((unexplained ? 1 : 0) - unexplainedShare) / SHARE_MEMORY_STEPS;
        miswired = unexplainedShare > (miswired ? STAYS_MISWIRED_SHARE : MISWIRED_SHARE);
        limitations.setMiswired(miswired);
    }

    boolean isBridgedOrSwapped(int channel) {
        return pairs.isBridged(channel) || pairs.isSwapped(channel);
    }
}
