package dev.brace.model;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.spatial.NoiseLevelWeighting;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the stages that follow changes in the signal. Stored thresholds depend on them, so a model stores
 * them.
 *
 * @param rmsMemoryS the time over which the running RMS is measured
 * @param amplifies whether a quiet signal is scaled up. A body sensor's is not, so that standing does not look like
 *     walking
 * @param band how an N1 source's running RMS is measured; null to measure the signal as it is
 */
public record Adaptation(
        double rmsMemoryS, boolean amplifies, @Nullable Band band) {
    /** Every model of format 1 has these settings. */
    public static final Adaptation FORMAT_1 = new Adaptation(3, true, null);

    public static final Adaptation BODY = new Adaptation(3, false, null);

    /**
     * The band in which the background can imitate an N1. Measuring the RMS there keeps the false-alert rate steady
     * when the spectrum changes. An input that has a band is also weighted by a {@link NoiseLevelWeighting}, and its
     * power outside the band is limited.
     *
     * @param rms the source's RMS in this band, in the calibration
     * @param delaySteps the RMS is measured this late, so that a response does not lower its own gain
     */
    public record Band(FilterSpec filter, double rms, int delaySteps) {
        /**
         * The scaled source may have this much power in all. Slow drift, as from sweat, hardly shows in the band, but
         * enough of it raises false alerts.
         */
        public static final float MAX_TOTAL_POWER = 1.25f;
    }

    public Adaptation {
        if (!(rmsMemoryS >= 1)
                || (band != null && !(band.rms > 0 && band.delaySteps > 0 && band.delaySteps <= Model.RATE_HZ))) {
            throw new IllegalArgumentException("the adaptation's settings are out of range");
        }
    }

    /**
     * Returns for how many steps after a start the running RMS rises quickly. A body sensor decides right after them,
     * perhaps in the middle of far more vigorous walking than the calibration's.
     */
    public int quickStartSteps() {
        return amplifies ? 0 : ChannelSelection.QUICK_SETTLING_STEPS;
    }
}
