package dev.brace.model.detector.quality;

import dev.brace.model.Model;
import java.util.Arrays;

/**
 * Degrades an input whose score crosses its threshold more often than anyone slips, as when a turned IMU takes each
 * stride for a slip. A real slip would then be lost among the false alerts. It does not allocate.
 */
public final class AlertRateCheck {
    /** The score may cross its threshold several times in one event, so a crossing counts at most this often. */
    private static final int EVENT_STEPS = Model.RATE_HZ;

    private static final int CROSSINGS = 8;

    /** The fault begins when that many crossings come within this time. Slips that are 2 s apart take longer. */
    private static final int BEGIN_STEPS = 12 * Model.RATE_HZ;

    /** The fault lasts while that many crossings come within this longer time. */
    private static final int PROLONG_STEPS = 20 * Model.RATE_HZ;

    private final InputLimitations limitations;

    /** These are the steps of the latest crossings, with the newest first. */
    private final long[] crossings = new long[CROSSINGS];

    private long step;
    private boolean tooOften;

    public AlertRateCheck(InputLimitations limitations) {
        this.limitations = limitations;
        Arrays.fill(crossings, -PROLONG_STEPS);
    }

    /** Takes one step, and whether the input decided that its score was over the threshold. */
    public void push(boolean overThreshold) {
        step++;
        if (overThreshold && step - crossings[0] >= EVENT_STEPS) {
            System.arraycopy(crossings, 0, crossings, 1, CROSSINGS - 1);
            crossings[0] = step;
        }
        tooOften = step - crossings[CROSSINGS - 1] < (tooOften ? PROLONG_STEPS : BEGIN_STEPS);
        limitations.set(DegradationCause.ALERTING_TOO_OFTEN, tooOften);
    }
}
