package dev.brace.model.detector;

import dev.brace.model.Thresholds;

/**
 * The EEG's threshold just after a perturbation alert. It is lowest when this person's P2 is due, because a weak
 * response shows only then. Earlier it is higher, so that a strong N1 still alerts at once while the background after a
 * knock seldom does.
 */
public final class SupportedThreshold {
    /** The P2 adds to the score about this long after the N1. */
    public static final double P2_AFTER_S = 0.08;

    /** The threshold falls by this many log-odds over this time. A steeper fall delayed the calibrations' alerts. */
    public static final double FALL = 2;

    public static final double FALL_S = 0.16;

    /** No N1 comes this much later than usual. */
    public static final double LATEST_AFTER_S = 0.2;

    private SupportedThreshold() {}

    /** Returns the threshold at a time after a perturbation alert. It is never above the EEG's own. */
    static float at(double afterS, Thresholds thresholds, float own) {
        Float usualS = thresholds.n1DelayS();
        if (usualS == null) {
            return thresholds.afterPerturbation();
        }
        double early = Math.max(0, Math.min(1, (usualS + P2_AFTER_S - afterS) / FALL_S));
        return afterS > usualS + LATEST_AFTER_S
                ? own
                : (float) Math.min(own, thresholds.afterPerturbation() + FALL * early);
    }
}
