package dev.brace.app.daemon.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampCorrectorTest {
    private static final double PERIOD_S = 0.001;

    private final TimestampCorrector corrector = new TimestampCorrector();
    private final Random random = new Random(1);
    private double takenS = 5000;

    @Test
    void leavesLateRaggedStampsAsTheyAre() {
        for (int i = 0; i < 10_000; i++) {
            takenS += PERIOD_S;
            double stampS = takenS + 0.01 * random.nextDouble();
            assertThat(corrector.correct(Math.ceil(takenS * 10) / 10, stampS)).isEqualTo(stampS);
            assertThat(corrector.isAgeKnown()).isTrue();
        }
    }

    /** The stamps jump by seconds or hours, either way, and run on. Samples come in chunks of 50 ms. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 7200, -0.5, -3, -7200})
    void trustsAgesAgainSoonAfterAJump(double jumpS) {
        run(2, 0);
        run(0.1, jumpS);
        assertThat(corrector.isAgeKnown()).isFalse();

        assertThat(run(0.7, jumpS)).isCloseTo(0, within(2 * PERIOD_S));
        assertThat(corrector.isAgeKnown()).isTrue();
        assertThat(corrector.jumps()).isOne();

        assertThat(run(1.2, 0)).isZero();
    }

    @Test
    void oneWildStampLeavesNoShiftBehind() {
        run(2, 0);
        run(PERIOD_S, 0.1);

        assertThat(run(1.2, 0)).isZero();
    }

    /** Five seconds arrive at once: on LSL's clock, in Unix time, or with a jump of the stamps at their start. */
    @ParameterizedTest
    @CsvSource({"0,0", "1.7e9,1.7e9", "0,-60", "0,60"})
    void neverMakesABacklogLookFresh(double beforeS, double afterS) {
        run(2, beforeS);
        double nowS = takenS + 5;
        while (takenS < nowS - 0.2) {
            takenS += PERIOD_S;
            nowS += 1e-5;
            double ageS = nowS - corrector.correct(nowS, takenS + afterS);
            assertThat(!corrector.isAgeKnown() || ageS > 0.19).isTrue();
        }
    }

    /**
     * An amplifier runs at 1000.012 Hz against a nominal 1000, for an hour. It stamps by LSL's clock, or counts in
     * nominal periods from a Unix time; the last case is one that runs as much too slow.
     */
    @ParameterizedTest
    @CsvSource({"1000.012,false", "1000.012,true", "999.988,true"})
    void staysWithinOneSampleOfTheOtherStreamsForAnHour(double trueHz, boolean counts) {
        double worstS = 0;
        for (int i = 0; i < 3_600_000; i++) {
            double trueS = 5000 + i / trueHz;
            double timeS =
                    corrector.correct(trueS + 0.002 * random.nextDouble(), counts ? 1.7e9 + i * PERIOD_S : trueS);
            worstS = i < 1000 ? 0 : Math.max(worstS, Math.abs(timeS - trueS));
        }
        assertThat(worstS).isLessThan(PERIOD_S);
    }

    @Test
    void movesAMarkerOnlyIfItIsOnAnotherClock() {
        assertThat(TimestampCorrector.correctMarker(5000, 4990)).isEqualTo(4990);
        assertThat(TimestampCorrector.correctMarker(5000, 1.7e9)).isEqualTo(5000);
    }

    /** Returns the error in the last sample's time. */
    private double run(double durationS, double aheadS) {
        double timeS = 0;
        for (long i = Math.round(durationS / PERIOD_S); i > 0; i--) {
            takenS += PERIOD_S;
            timeS = corrector.correct(Math.ceil(takenS * 20) / 20, takenS + aheadS);
        }
        return timeS - takenS;
    }
}
