package dev.brace.model.detector;

import dev.brace.model.Model;
import java.util.Arrays;

/**
 * Asks more of a body sensor's score in the two seconds after a fault. It decides again long before its high-pass
 * filter has settled, and the filter's error on top of a stride can pass the threshold. A slip passes it by far
 * more.
 */
final class ScorePenaltyAfterFault {
    /** This is about four time constants of the high-pass filter. */
    private static final int FADE_STEPS = 2 * Model.RATE_HZ;

    private final float weakEventScore;
    private boolean hasSettled;
    private int stepsLeft;

    ScorePenaltyAfterFault(float[] eventScores, boolean settlesQuickly) {
        float[] scores = eventScores.clone();
        Arrays.sort(scores);
        weakEventScore = settlesQuickly && scores.length > 0 ? scores[scores.length / 10] : Float.NEGATIVE_INFINITY;
    }

    /**
     * Returns what to take off this step's score. It starts at half a weak calibration event's lead over the threshold,
     * and falls to zero. The first start has none, because a trial's file may begin just before its event.
     */
    float next(int samplesSinceReset, float threshold) {
        stepsLeft = samplesSinceReset == 0 && hasSettled ? FADE_STEPS : Math.max(0, stepsLeft - 1);
        hasSettled |= samplesSinceReset == Model.RATE_HZ;
        return Math.max(0, weakEventScore - threshold) / 2 * stepsLeft / FADE_STEPS;
    }
}
