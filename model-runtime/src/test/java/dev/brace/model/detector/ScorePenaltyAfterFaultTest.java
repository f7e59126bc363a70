package dev.brace.model.detector;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The weakest event scores 9 and the threshold is 1, so half of its lead is 4. */
class ScorePenaltyAfterFaultTest {
    private static final float[] EVENT_SCORES = {20, 9, 15};

    @Test
    void theFirstStartHasNoPenalty() {
        assertThat(fromReset(new ScorePenaltyAfterFault(EVENT_SCORES, true))).containsOnly(0);
    }

    @Test
    void afterAFaultThePenaltyFadesOverTwoSeconds() {
        ScorePenaltyAfterFault penalty = new ScorePenaltyAfterFault(EVENT_SCORES, true);
        fromReset(penalty);

        float[] penalties = fromReset(penalty);

        assertThat(new float[] {penalties[0], penalties[100], penalties[150], penalties[200], penalties[299]})
                .containsExactly(4, 2, 1, 0, 0);
    }

    @Test
    void anInputThatWaitsForItsFiltersHasNone() {
        ScorePenaltyAfterFault penalty = new ScorePenaltyAfterFault(EVENT_SCORES, false);
        fromReset(penalty);

        assertThat(fromReset(penalty)).containsOnly(0);
    }

    /** Returns three seconds of penalties. The conditioner's count stops at one second. */
    private static float[] fromReset(ScorePenaltyAfterFault penalty) {
        float[] penalties = new float[300];
        for (int step = 0; step < penalties.length; step++) {
            penalties[step] = penalty.next(Math.min(step, 100), 1);
        }
        return penalties;
    }
}
