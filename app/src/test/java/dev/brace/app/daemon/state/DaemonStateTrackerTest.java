package dev.brace.app.daemon.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.detector.quality.SignalCondition;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DaemonStateTrackerTest {
    private static final long MS = 1_000_000;

    private InputLimitations.Summary eegLimitations = InputLimitations.Summary.NONE;
    private long nowNs = -7000 * MS;
    private final InputLiveness eeg =
            new InputLiveness(nowNs, Duration.ofMillis(200), () -> "flat or railed: Cz", () -> eegLimitations);
    private final InputLiveness imu =
            new InputLiveness(nowNs, Duration.ofMillis(200), () -> "", () -> InputLimitations.Summary.NONE);
    private final OverloadMeter overload = new OverloadMeter();
    private final DaemonStateTracker stateTracker = new DaemonStateTracker(
            List.of(Sensor.EEG, Sensor.IMU), List.of(AlertKind.N1, AlertKind.PERTURBATION), overload);

    @BeforeEach
    void connect() {
        stateTracker.present(0, eeg);
        stateTracker.present(1, imu);
    }

    @Test
    void startsUntilAnInputIsUsableAndIsDegradedUntilAllAre() {
        pass(1000, () -> decide(eeg, 0, SignalCondition.SETTLING));
        expect(State.STARTING, Reason.SETTLING, 0);

        pass(10, () -> decide(eeg, 0, SignalCondition.HEALTHY));
        expect(State.DEGRADED, Reason.NO_DATA, 1);

        arm();
    }

    @Test
    void goesBlindByItsOwnTimerWithinAQuarterSecondOfSilence() {
        arm();
        pass(190, () -> {});

        expect(State.BLIND, Reason.NO_DATA, 0);
        arm();
    }

    @Test
    void silenceAfterAStallBlamesTheComputerUntilItHasRunOnTimeForTwoSeconds() {
        arm();
        overload.turn(nowNs);
        pass(500, () -> {});
        overload.turn(nowNs);
        assertThat(stateTracker.statusAt(nowNs).describe())
                .isEqualTo("blind (eeg: this computer is overloaded; imu: this computer is overloaded)");

        pass(2000, () -> overload.turn(nowNs));
        assertThat(stateTracker.statusAt(nowNs).detail()).startsWith("eeg: the stream has stopped sending");
    }

    @Test
    void busyProcessorsExplainAShortSilenceButNotALongOne() {
        arm();
        pass(500, () -> overload.noteProcessorLoad(nowNs, 1));
        assertThat(stateTracker.statusAt(nowNs).detail()).startsWith("eeg: this computer is overloaded");

        pass(2000, () -> overload.noteProcessorLoad(nowNs, 1));
        assertThat(stateTracker.statusAt(nowNs).detail()).startsWith("eeg: the stream has stopped sending");
    }

    @Test
    void chunksOfATenthOfASecondAreNoSilence() {
        arm();
        pass(110, () -> {});

        expect(State.ARMED, Reason.NONE, 5);
    }

    @Test
    void samplesThatArriveButAreNotDecidedOnBlameTheDetector() {
        arm();
        pass(210, () -> List.of(eeg, imu).forEach(liveness -> liveness.arrived(nowNs, 0)));

        expect(State.BLIND, Reason.DETECTOR, 0);
    }

    @ParameterizedTest
    @CsvSource({"0.3,STALE", "1.7e9,STALE", "NaN,CLOCK"})
    void decisionsOnSamplesOfTheWrongAgeDoNotCount(double lagS, Reason reason) {
        arm();
        pass(210, () -> {
            decide(eeg, lagS, SignalCondition.HEALTHY);
            decide(imu, 0, SignalCondition.HEALTHY);
        });

        expect(State.DEGRADED, reason, 4);
        assertThat(nowNs - eeg.arrived(nowNs, lagS)).isGreaterThan(200 * MS);
    }

    @ParameterizedTest
    @EnumSource(
            value = SignalCondition.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HEALTHY", "SETTLING", "INSENSITIVE", "STUCK"})
    void aFaultySignalStopsCountingAtOnceAndIsNamed(SignalCondition fault) {
        arm();
        pass(10, () -> decide(eeg, 0, fault));
        expect(State.DEGRADED, Reason.BAD_SIGNAL, 4);
        pass(200, () -> decide(eeg, 0, fault));

        expect(State.BLIND, Reason.BAD_SIGNAL, 0);
        assertThat(stateTracker.statusAt(nowNs).detail()).startsWith("eeg: flat or railed: Cz; imu: ");
    }

    @Test
    void aLostStreamAndAFailedDetectorShowAtOnce() {
        arm();
        stateTracker.absent(1, InputOutage.of(Reason.NO_STREAM));
        expect(State.DEGRADED, Reason.NO_STREAM, 1);

        stateTracker.detectorFailed();
        expect(State.BLIND, Reason.DETECTOR, 0);
    }

    @Test
    void theVeryFirstDecisionAllowsItsAlert() {
        nowNs += MS;
        eeg.decided(nowNs, eeg.arrived(nowNs, 0));
        assertThat(stateTracker.statusAt(nowNs).state().sendsAlerts()).isTrue();
    }

    @Test
    void aMissingElectrodeIsNamedWhileArmedAndLowSensitivityDegradesAnInputThatStillDecides() {
        arm();
        eegLimitations = new InputLimitations.Summary(false, "working without T7");
        assertThat(stateTracker.statusAt(nowNs).describe()).isEqualTo("armed on eeg, imu (eeg: working without T7)");
        eegLimitations = new InputLimitations.Summary(true, "it would miss many slips");
        expect(State.DEGRADED, Reason.LOW_SENSITIVITY, 5);
    }

    @ParameterizedTest
    @EnumSource(names = {"INSENSITIVE", "STUCK"})
    void anInputThatWouldMissMostSlipsDoesNotCount(SignalCondition condition) {
        arm();
        pass(10, () -> decide(eeg, 0, condition));
        expect(State.DEGRADED, Reason.LOW_SENSITIVITY, 4);
    }

    @Test
    void saysWhichKindsCanBeRaisedThoughARuleAndAModelShareASensor() {
        DaemonStateTracker shared = new DaemonStateTracker(
                List.of(Sensor.IMU, Sensor.IMU), List.of(AlertKind.PERTURBATION, AlertKind.INSTABILITY), overload);
        arm();
        assertThat(shared.statusAt(nowNs).kinds()).isEqualTo(8);
        shared.present(1, imu);
        assertThat(shared.statusAt(nowNs))
                .extracting(Status::sensors, Status::kinds)
                .containsExactly(4, 8 + 4);
        shared.present(0, imu);
        assertThat(shared.statusAt(nowNs))
                .extracting(Status::sensors, Status::kinds)
                .containsExactly(4, 8 + 4 + 1);
    }

    private void arm() {
        pass(10, () -> List.of(eeg, imu).forEach(liveness -> decide(liveness, 0.001, SignalCondition.HEALTHY)));
        expect(State.ARMED, Reason.NONE, 5);
    }

    private void decide(InputLiveness liveness, double lagS, SignalCondition condition) {
        long sampledNs = liveness.arrived(nowNs, lagS);
        if (condition == SignalCondition.HEALTHY) {
            liveness.decided(nowNs, sampledNs);
        }
        liveness.consumed(nowNs, sampledNs, condition);
    }

    private void pass(int ms, Runnable everyHop) {
        for (int hop = 0; hop < ms / 10; hop++) {
            nowNs += 10 * MS;
            everyHop.run();
        }
    }

    private void expect(State state, Reason reason, int sensors) {
        assertThat(stateTracker.statusAt(nowNs))
                .extracting(Status::state, Status::reason, Status::sensors)
                .containsExactly(state, reason, sensors);
    }
}
