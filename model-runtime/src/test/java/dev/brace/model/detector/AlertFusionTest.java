package dev.brace.model.detector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Thresholds;
import dev.brace.model.training.metrics.Alert;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlertFusionTest {
    private static final int EEG = 0;
    private static final int IMU = 1;
    /** The thresholds are for the EEG alone, the IMU alone, and both. */
    private static final List<Thresholds> CASES = List.of(
            new Thresholds(new float[] {3, 0}, 3),
            new Thresholds(new float[] {0, 8}, 0),
            new Thresholds(new float[] {6, 2}, 1));

    private final List<Alert> alerts = new ArrayList<>();
    private final List<Double> unconfirmedS = new ArrayList<>();
    private AlertFusion fusion = fusion(CASES);

    @Test
    void aKnockGivesAPerturbationAndNoN1() {
        both(0, 10, 0, 0);
        both(10, 20, 0, 2);
        both(20, 100, 0.9f, 0);

        assertThat(alerts).containsExactly(new Alert(AlertKind.PERTURBATION, 0.10, 0.5f, 4));
        assertThat(unconfirmedS).containsExactly(0.51);
    }

    @Test
    void aWeakResponseCountsOnlyAfterAPerturbation() {
        both(0, 5, 1, 0);
        both(5, 10, 0, 0);
        both(10, 24, 0, 2);
        both(24, 30, 1, 0);

        assertThat(alerts).last().isEqualTo(new Alert(AlertKind.N1, 0.24, 0.5f, 5));
        assertThat(alerts).hasSize(2);
    }

    @Test
    void movedThresholdsApplyFromTheNextScore() {
        both(0, 10, 0, 0);
        both(10, 20, 0, 1.5f);
        fusion.setThresholds(Thresholds.shifted(CASES, List.of(Sensor.EEG, Sensor.IMU), new float[] {-0.25f, -0.5f}));
        both(20, 30, 0, 1.5f);
        both(30, 40, 0.75f, 0);

        assertThat(alerts).extracting(Alert::timeS).containsExactly(0.20, 0.30);
    }

    @Test
    void aStrongResponseNeedsNoPerturbation() {
        both(0, 5, 0, 0);
        both(5, 10, 6, 0);

        assertThat(alerts).containsExactly(new Alert(AlertKind.N1, 0.05, 0.5f, 1));
    }

    @Test
    void whenAStreamStopsTheOtherTakesItsOwnThreshold() {
        both(0, 10, 0, 0);
        IntStream.range(10, 50).forEach(step -> fusion.score(EEG, step / 100.0, 3));

        assertThat(alerts)
                .singleElement()
                .satisfies(alert -> assertThat(alert.timeS()).isBetween(0.34, 0.35));
    }

    @Test
    void oneEventGivesOneAlertHoweverLongOrRaggedItIs() {
        both(0, 5, 0, 0);
        both(5, 10, 0, 9);
        both(10, 20, 0, 0);
        both(20, 300, 0, 9);
        both(300, 310, 0, 0);
        both(310, 320, 0, 9);

        assertThat(alerts).extracting(Alert::timeS).containsExactly(0.05, 3.10);
    }

    /**
     * The N1 comes before the perturbation, too soon to be supported, in the window, or with the score that closes it.
     */
    @ParameterizedTest
    @ValueSource(ints = {5, 12, 24, 51})
    void aPerturbationWithAnN1NearItIsNeverUnconfirmed(int n1Step) {
        for (int step = 0; step < 200; step++) {
            both(step, step + 1, step == n1Step ? 9 : 0, step == 10 ? 9 : 0);
        }

        assertThat(alerts).hasSize(2);
        assertThat(unconfirmedS).isEmpty();
    }

    @Test
    void anEegThatLookedAwayGivesNoVerdict() {
        both(0, 10, 0, 0);
        both(10, 20, 0, 2);
        both(30, 100, 0, 0);

        assertThat(alerts).hasSize(1);
        assertThat(unconfirmedS).isEmpty();
    }

    @Test
    void aKnockDoesNotMaskASlipOnceTheSensorsOwnRefractoryPeriodIsOver() {
        Thresholds brief = new Thresholds(new float[] {6, 2}, 1, new float[] {1, 0.6f}, null);
        fusion = fusion(Collections.nCopies(3, brief));
        for (int onset : new int[] {10, 50, 90}) {
            both(onset - 10, onset, 0, 0);
            both(onset, onset + 12, 0, 9);
            both(onset + 12, onset + 30, 1, 0);
        }
        assertThat(alerts).extracting(Alert::timeS).containsExactly(0.10, 0.22, 0.90, 1.02);
    }

    /**
     * The N1 is usually 0.12 s after the alert, so the threshold falls from 3 at 0.04 s to 1 at 0.2 s, and ends at 0.32
     * s.
     */
    @ParameterizedTest
    @CsvSource({"3.1,5,0.15", "2.05,5,0.22", "1.05,5,0.30", "0.9,5,", "5,33,"})
    void theLowerThresholdFallsUntilTheP2IsDue(float score, int fromStep, Double alertS) {
        fusion = fusion(Collections.nCopies(3, new Thresholds(new float[] {6, 2}, 1, new float[] {1, 1}, 0.12f)));
        both(0, 10, 0, 0);
        both(10, 10 + fromStep, 0, 9);
        both(10 + fromStep, 80, score, 0);
        assertThat(alerts.stream().skip(1).map(Alert::timeS).findFirst()).isEqualTo(Optional.ofNullable(alertS));
    }

    private AlertFusion fusion(List<Thresholds> cases) {
        return new AlertFusion(List.of(Sensor.EEG, Sensor.IMU), cases, new DetectorListener() {
            @Override
            public void alert(AlertKind kind, double timeS, float confidence, int sensors) {
                alerts.add(new Alert(kind, timeS, confidence, sensors));
            }

            @Override
            public void unconfirmed(double timeS) {
                unconfirmedS.add(timeS);
            }
        });
    }

    private void both(int fromStep, int toStep, float eeg, float imu) {
        for (int step = fromStep; step < toStep; step++) {
            fusion.score(EEG, step / 100.0, eeg);
            fusion.score(IMU, step / 100.0, imu);
        }
    }
}
