package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.protocol.State;
import dev.brace.app.simulator.Activity;
import dev.brace.app.simulator.AlteredRecording;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests a model of a steady walk on walks in which the force plate or the IMU fails. */
class BodySensorFaultsTest extends RealDayFixture {
    private static final String TURNED = "it seems to face another way";

    @ParameterizedTest
    @CsvSource({"1, force", "2, imu"})
    void aStuckChannelOfABodySensorIsNamedUntilItMovesAgain(int stream, String sensor) {
        WalkingSimulation walk = new WalkingSimulation(TRIAL);
        play(MODEL, new AlteredRecording(walk, walk.streams(), walk.markers(), (from, timeS, values) -> {
            values[0] = from == stream && timeS > 20 && timeS < 60 ? 0 : values[0];
        }));
        assertThat(statusAt(28).state()).isEqualTo(State.DEGRADED);
        assertThat(statusAt(59).detail()).startsWith(sensor + ": ");
        assertThat(statuses.subMap(20.0, 28.0).values())
                .anyMatch(status -> status.detail()
                        .endsWith("no signal comes from "
                                + walk.streams().get(stream).channels().get(0).label()));
        assertThat(statusAt(70).state()).isEqualTo(State.ARMED);
    }

    /** The factors stand for a wrong range and for kilonewtons. A model of format 1 stores no load. */
    @ParameterizedTest
    @CsvSource({"0.3, false", "0.001, false", "0.3, true"})
    void aPlateWithFarTooLittleLoadIsNeverArmed(double factor, boolean formatOne) {
        Model model = formatOne
                ? ModelFile.read(Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1.brace"))
                : MODEL;
        Recording walk = new WalkingSimulation(
                SimulationSettings.of(2, 60).withEeg(250, 16).withKnocks(0));
        play(model, AlteredRecording.samples(walk, (stream, timeS, values) -> {
            if (stream == 1 && (timeS < 10 || timeS > 40)) {
                Arrays.setAll(values, c -> factor * values[c]);
            }
        }));

        assertThat(statuses.headMap(10.0).values()).noneMatch(status -> status.state() == State.ARMED);
        assertThat(statusAt(39).state()).isEqualTo(State.ARMED);
        assertThat(statusAt(42).state()).isEqualTo(State.DEGRADED);
        assertThat(statusAt(59).detail()).startsWith("force: it carries far less weight than in the calibration");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aBeltThatSendsOnlyNoiseIsDegradedAndDoesNotAlertAtEveryStride(int belt) {
        Random random = new Random(1);
        Recording walk = new WalkingSimulation(
                SimulationSettings.of(2, 60).withEeg(250, 16).withKnocks(0).withSlips(SimulationSettings.Slips.NEVER));
        play(MODEL, AlteredRecording.samples(walk, (stream, timeS, values) -> {
            if (stream == 1 && timeS > 10 && timeS < 50) {
                values[belt] = 2 * random.nextGaussian();
            }
        }));

        assertThat(statuses.subMap(statuses.floorKey(15.0), 50.0).values())
                .allMatch(status ->
                        status.state() == State.DEGRADED && status.detail().contains("one belt shows no steps"));
        assertThat(statusAt(55).state()).isEqualTo(State.ARMED);
        assertThat(alerts).hasSizeLessThanOrEqualTo(2);
    }

    /** The simulator slips only the right foot, so swapping the belts gives slips that the calibration lacked. */
    @Test
    void aPlateAloneFindsTheOtherFootsSlipsAndIsDegradedWhileThePersonStands() {
        Recording walk = new WalkingSimulation(TRIAL.withActivities(Activity.STOP));
        play(train(CALIBRATION, "", Sensor.FORCE), AlteredRecording.samples(walk, (stream, timeS, values) -> {
            double first = values[0];
            values[0] = values[1];
            values[1] = first;
        }));

        double[] armedS = Arrays.stream(slipsS)
                .filter(timeS -> statusAt(timeS).state() == State.ARMED)
                .toArray();
        EventMetrics found = EventMetrics.of(ScoreReplay.times(alerts, AlertKind.PERTURBATION), armedS, 0, 1);
        assertThat(armedS).hasSizeGreaterThan(slipsS.length / 3);
        assertThat(found.sensitivity()).isGreaterThan(0.9);
        assertThat(walk.markers())
                .filteredOn(marker -> marker.matches("stand"))
                .isNotEmpty()
                .allSatisfy(stand ->
                        assertThat(statusAt(stand.timeS() + 2).detail()).contains("seems to stand"));
    }

    @Test
    void anImuWhoseGyroscopesSendRadiansIsDegradedUntilTheySendDegrees() {
        Recording walk = new WalkingSimulation(
                SimulationSettings.of(2, 60).withEeg(250, 16).withKnocks(0));
        play(MODEL, AlteredRecording.samples(walk, (stream, timeS, values) -> {
            if (stream == 2 && timeS < 40) {
                IntStream.range(3, 6).forEach(c -> values[c] = Math.toRadians(values[c]));
            }
        }));

        assertThat(statuses.subMap(statuses.floorKey(5.0), 40.0).values())
                .noneMatch(status -> status.state() == State.ARMED);
        assertThat(statusAt(5).detail()).startsWith("imu: its gyroscopes show far less movement");
        assertThat(statusAt(50).state()).isEqualTo(State.ARMED);
    }

    /** This happens when a range of 2000 deg/s is read as one of 500. */
    @Test
    void anImuWhoseGyroscopesHaveAQuarterOfTheirScaleIsDegradedNearlyAllTheTime() {
        play(MODEL, AlteredRecording.samples(new WalkingSimulation(TRIAL), (stream, timeS, values) -> {
            if (stream == 2) {
                IntStream.range(3, 6).forEach(c -> values[c] /= 4);
            }
        }));

        assertThat(Arrays.stream(slipsS).filter(slipS -> statusAt(slipS).state() == State.ARMED))
                .hasSizeLessThan(slipsS.length / 10);
    }

    /** Its first moment looks like a slip, unless the network has seen that fault in training. */
    @ParameterizedTest
    @CsvSource({"fall-off, 1", "turn:x, 1", "scale=2, 1", "scale=0.5, 0", "turn:z, 0"})
    void anImuThatLeavesItsPlaceIsSuspendedBeforeItKeepsAlerting(String fault, int mostAlerts) {
        double[] startsS = {20, 50.3, 80.6, 110.9, 141.2};
        play(
                TRIAL.withSlips(SimulationSettings.Slips.NEVER),
                Arrays.stream(startsS)
                        .mapToObj(startS -> fault + "@" + startS + "+6")
                        .toArray(String[]::new));
        for (double startS : startsS) {
            assertThat(alerts)
                    .filteredOn(alert -> alert.timeS() >= startS && alert.timeS() < startS + 20)
                    .hasSizeLessThanOrEqualTo(mostAlerts);
            assertThat(statusAt(startS + 4).state()).isEqualTo(State.DEGRADED);
        }
    }

    @Test
    void anImuThatIsJoltedAtEveryStrideIsDegradedUntilThatStops() {
        WalkingSimulation walk = new WalkingSimulation(TRIAL.withSlips(SimulationSettings.Slips.NEVER));
        play(MODEL, AlteredRecording.samples(walk, (stream, timeS, values) -> {
            if (stream == 2 && timeS > 20 && timeS < 60 && timeS % 1.2 < 0.2) {
                values[0] += 25 * Math.sin(2 * Math.PI * (timeS % 1.2) / 0.2);
            }
        }));
        assertThat(statusAt(55).state()).isEqualTo(State.DEGRADED);
        assertThat(statusAt(55).detail()).contains("alerts far too often");
        assertThat(statusAt(100).state()).isEqualTo(State.ARMED);
    }

    /** Gravity and each channel's RMS stay as they were. The walker also changes speed. */
    @Test
    void anImuThatIsWornBackToFrontIsDegradedUntilItIsTurnedBack() {
        play(TRIAL.withActivities(Activity.SPEED), "turn=180@60+80");

        assertThat(statuses.headMap(60.0).values())
                .noneMatch(status -> status.detail().contains(TURNED));
        assertThat(statuses.subMap(statuses.floorKey(75.0), 140.0).values())
                .allMatch(status ->
                        status.state() == State.DEGRADED && status.detail().contains(TURNED));
        assertThat(statuses.tailMap(statuses.floorKey(160.0)).values())
                .noneMatch(status -> status.detail().contains(TURNED));
    }

    @Test
    void anImuThatIsWornBackToFrontStillFindsSlips() {
        playWithGaps(2, FaultyRecording.of(new WalkingSimulation(TRIAL), "turn=180@1"), timeS -> false);
        EventMetrics found = EventMetrics.of(
                ScoreReplay.times(alerts, AlertKind.PERTURBATION), slipTimesS(new WalkingSimulation(TRIAL)), 0, 1);
        assertThat(found.sensitivity()).isOne();
        assertThat(found.delayMs(0.5)).isLessThan(80);
        assertThat(found.falseAlerts()).isLessThanOrEqualTo(1);
    }

    /** With an EEG, the knocks fit the budget, and no second training is needed. */
    @Test
    void anImuAloneLearnsToRejectKnocksThatExceedItsBudget() {
        Model model = train(SimulationSettings.of(1, 480).withEeg(250, 8).withKnocks(1), "", Sensor.IMU);
        play(model, TRIAL.withKnocks(1));

        assertThat(model.provenance().notes()).anyMatch(note -> note.contains("more jolts than"));
        assertThat(MODEL.provenance().notes()).noneMatch(note -> note.contains("more jolts than"));
        assertThat(metrics(AlertKind.PERTURBATION).sensitivity()).isGreaterThan(0.9);
        assertThat(metrics(AlertKind.PERTURBATION).falseAlerts()).isLessThanOrEqualTo(2);
    }

    /** Strapped on at this angle, the IMU has about the same RMS on each axis, so no quarter turn suspends it. */
    @Test
    void anImuWithEqualAxesStillFindsSlipsAfterItTurns() {
        Recording calibration =
                FaultyRecording.of(new WalkingSimulation(CALIBRATION.withKnocks(0)), "turn=45", "turn:x=30");
        play(train(calibration, "", Sensor.IMU), TRIAL, "turn=90@2", "turn=45", "turn:x=30");
        assertThat(metrics(AlertKind.PERTURBATION).sensitivity()).isOne();
        assertThat(metrics(AlertKind.PERTURBATION).falseAlerts()).isLessThanOrEqualTo(1);
    }
}
