package dev.brace.model.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlertLatchTest {
    @Test
    void aScoreExactlyAtTheThresholdBeginsAnEpisodeOnce() {
        assertThat(alerts(new AlertLatch(0, 1), -1, 0, 0, 5, -0.01, 0)).containsExactly(1, 5);
    }

    @Test
    void theVeryFirstScoreCanAlert() {
        assertThat(alerts(new AlertLatch(2, 100), 1)).containsExactly(0);
    }

    @Test
    void aDipWithinTheHysteresisDoesNotEndTheEpisode() {
        assertThat(alerts(new AlertLatch(2, 1), 1, -2, 1, -2.5, -1, 1)).containsExactly(0, 5);
    }

    @Test
    void theLowScoresThatEndAnEpisodeMustComeInARow() {
        assertThat(alerts(new AlertLatch(1, 3), 1, -2, -2, 1, -2, -2, -0.5, -2, 1, -2, -2, -2, 1))
                .containsExactly(0, 12);
    }

    @Test
    void aResetEndsTheEpisode() {
        AlertLatch latch = new AlertLatch(1, 3);
        latch.update(1);
        latch.reset();
        assertThat(latch.update(1)).isTrue();
    }

    @Test
    void confidenceIsTheLogisticOfTheMargin() {
        assertThat(AlertLatch.confidence(0)).isEqualTo(0.5f);
        assertThat(AlertLatch.confidence(Math.log(9))).isCloseTo(0.9f, within(1e-6f));
    }

    /** Returns the indices of the margins that begin an episode. */
    private static int[] alerts(AlertLatch latch, double... margins) {
        return IntStream.range(0, margins.length)
                .filter(i -> latch.update(margins[i]))
                .toArray();
    }
}
