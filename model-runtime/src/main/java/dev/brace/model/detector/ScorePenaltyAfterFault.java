package dev.brace.model.detector;

import dev.brace.model.Input;
import dev.brace.model.Model;
import java.util.Arrays;

/**
 * Asks more of a body sensor's score in the second after a fault. It decides again long before its high-pass filter has
 * settled, and the filter's error on top of a stride can pass the threshold. A slip passes it by far more.
 */
final class ScorePenaltyAfterFault {
    private final float weakEventScore;
    private boolean hasSettled;
    private boolean restarted;

    ScorePenaltyAfterFault(Input input) {
        float[] scores = input.profile().eventScores().clone();
        Arrays.sort(scores);
        weakEventScore = input.source().settlesQuickly() && scores.length > 0
                ? scores[scores.length / 10]
                : Float.NEGATIVE_INFINITY;
    }

    /**
     * Returns what to take off this step's score. It starts at half a weak calibration event's lead over the threshold,
     * and falls to zero. The first start has none, because a trial's file may begin just before its event.
     */
    float next(int samplesSinceReset, float threshold) {
        restarted = samplesSinceReset == 0 ? hasSettled : restarted;
        hasSettled |= samplesSinceReset == Model.RATE_HZ;
        return restarted
                ? Math.max(0, weakEventScore - threshold) / 2 * (Model.RATE_HZ - samplesSinceReset) / Model.RATE_HZ
                : 0;
    }
}
