package dev.brace.model.detector.quality;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.spatial.ChannelInterpolator;
import dev.brace.dsp.spatial.CommonAverageReference;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.Model;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds bad electrodes as they fail, interpolates them from the others, and takes them back when they have recovered.
 * An electrode is bad when the others predict it far worse than they did in the calibration, or when it is bridged or
 * swapped with another. A dead one arrives as NaN.
 *
 * <p>The repaired sample is scaled so that the background at the N1's source keeps its RMS. Losing an electrode
 * therefore makes the N1 smaller, and neither losing nor regaining one makes a false alert more likely.
 */
public final class ElectrodeRepair {
    private static final int MEMORY_STEPS = Model.RATE_HZ / 5;

    /** An electrode is excluded at five times the calibration's prediction error, and taken back under three times. */
    private static final double BAD_POWER = 25;

    private static final double GOOD_POWER = 9;

    /** The mean over good electrodes is often this high, because the EEG is not stationary. */
    private static final double USUAL_POWER = 1.5;

    private static final int RECOVERY_STEPS = Model.RATE_HZ;

    /** A twitch of a muscle excludes an electrode briefly. The operator hears only of one that stays out this long. */
    private static final int REPORT_STEPS = 5 * Model.RATE_HZ;

    private final ChannelInterpolator interpolator;
    private final WiringCheck wiring;
    private final InputLimitations limitations;
    private final int maxBad;
    private final int[] goodSteps;

    /** This is 0 for an included electrode, and for one whose exclusion is still being tried. */
    private final int[] excludedSteps;

    private final double[] repaired;
    private int pauseSteps;

    /**
     * This multiplies the limits while the whole cap is noisy, so that only an electrode that is worse than the rest is
     * bad.
     */
    private double capNoise = 1;

    public ElectrodeRepair(CalibrationProfile.Electrodes electrodes, InputLimitations limitations) {
        this.limitations = limitations;
        int channels = electrodes.n1Pattern().length;
        DMatrixRMaj covariance = new DMatrixRMaj(Arrays.stream(electrodes.covariance())
                .map(RowMatrices::toDoubles)
                .toArray(double[][]::new));
        interpolator = new ChannelInterpolator(covariance, RowMatrices.toDoubles(electrodes.n1Pattern()), MEMORY_STEPS);
        wiring = new WiringCheck(covariance, interpolator, limitations);
        maxBad = maxBad(channels);
        goodSteps = new int[channels];
        excludedSteps = new int[channels];
        repaired = new double[channels];
    }

    /** Returns how many of a cap's electrodes may be bad, which is a quarter. */
    public static int maxBad(int channels) {
        return channels / 4;
    }

    /** Returns its own array, referenced to its average. */
    public double[] apply(double[] sample) {
        interpolator.push(sample);
        for (int c = 0; c < sample.length; c++) {
            boolean replaced = wiring.isBridgedOrSwapped(c) && (interpolator.isExcluded(c) || excludedCount() < maxBad);
            follow(c, Double.isNaN(sample[c]) || replaced);
        }
        capNoise = measureCapNoise();
        if (pauseSteps > 0) {
            pauseSteps--;
        } else {
            excludeNoisy();
        }
        interpolator.interpolate(sample, repaired);
        wiring.push(sample, repaired, capNoise);
        CommonAverageReference.apply(repaired);
        for (int c = 0; c < repaired.length; c++) {
            repaired[c] *= gain();
        }
        return repaired;
    }

    /** Returns the share of the N1's amplitude that the repaired sample keeps. */
    public double gain() {
        return interpolator.signalGain();
    }

    private void follow(int channel, boolean knownBad) {
        if (knownBad || interpolator.isExcluded(channel)) {
            goodSteps[channel] = !knownBad && interpolator.residualPower(channel) < GOOD_POWER * capNoise
                    ? goodSteps[channel] + 1
                    : 0;
            boolean excluded = goodSteps[channel] < RECOVERY_STEPS;
            interpolator.setExcluded(channel, excluded);
            excludedSteps[channel] =
                    !excluded ? 0 : knownBad ? REPORT_STEPS : Math.min(excludedSteps[channel] + 1, REPORT_STEPS);
            limitations.setInterpolated(channel, excludedSteps[channel] == REPORT_STEPS);
        }
    }

    /**
     * Excludes the worst electrode until the rest agree with each other. A bad electrode spoils its neighbours'
     * estimates, so a good one may be taken by mistake, and is put back. So is any that is not far worse than the rest.
     */
    private void excludeNoisy() {
        int before = excludedCount();
        int worst = worst();
        if (worst < 0) {
            return;
        }
        for (; worst >= 0 && excludedCount() <= maxBad + maxBad / 2; worst = worst()) {
            interpolator.setExcluded(worst, true);
            goodSteps[worst] = 0;
        }
        includeTried(BAD_POWER * measureCapNoise());
        if (excludedCount() > maxBad) {
            includeTried(Double.POSITIVE_INFINITY);
        }
        // A search takes longer on a larger cap, so one that found nothing is not repeated at once.
        pauseSteps = excludedCount() > before ? 0 : repaired.length / 4;
    }

    private double measureCapNoise() {
        double sum = 0;
        for (int c = 0; c < repaired.length; c++) {
            sum += interpolator.isExcluded(c) ? 0 : interpolator.residualPower(c);
        }
        return Math.max(1, sum / (repaired.length - excludedCount()) / USUAL_POWER);
    }

    private void includeTried(double belowPower) {
        for (int c = 0; c < repaired.length; c++) {
            if (interpolator.isExcluded(c) && excludedSteps[c] == 0 && interpolator.residualPower(c) < belowPower) {
                interpolator.setExcluded(c, false);
            }
        }
    }

    /** Returns the included electrode that is furthest over the limit, or -1. */
    private int worst() {
        int worst = -1;
        double highest = BAD_POWER;
        for (int c = 0; c < repaired.length; c++) {
            double power = interpolator.isExcluded(c) ? 0 : interpolator.residualPower(c);
            if (power > highest) {
                highest = power;
                worst = c;
            }
        }
        return worst;
    }

    private int excludedCount() {
        int count = 0;
        for (int c = 0; c < repaired.length; c++) {
            count += interpolator.isExcluded(c) ? 1 : 0;
        }
        return count;
    }
}
