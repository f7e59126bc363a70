package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.Activity;
import dev.brace.app.simulator.AlteredRecording;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.N1Evidence;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.TrainingVerdict;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.TimeSpans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests a model of a steady walk on walks with what a real trial adds to it. */
class RealDayTest extends RealDayFixture {
    @ParameterizedTest
    @EnumSource(Activity.class)
    void anActivityKeepsTheDetectorArmedAndGivesOneAlertForEachSlip(Activity activity) {
        play(TRIAL.withActivities(activity));
        // A turn of the head can hide an N1 for a moment, and the state then says so.
        assertThat(IntStream.range(30, 2000)
                                .filter(tenth -> statusAt(tenth / 10.0).state() != State.ARMED)
                                .count()
                        / 1970.0)
                .isLessThanOrEqualTo(activity == Activity.HEAD ? 0.03 : 0);
        assertThat(ScoreReplay.times(alerts, AlertKind.PERTURBATION)).hasSameSizeAs(slipsS);
        assertThat(metrics(AlertKind.PERTURBATION).sensitivity()).isOne();
        assertThat(metrics(AlertKind.N1).sensitivity()).isGreaterThan(0.85);
        assertThat(metrics(AlertKind.N1).falseAlerts()).isLessThanOrEqualTo(1);
    }

    /** The gaps fall on every phase of the stride. Filters that start afresh raise an alert after one gap in four. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBodySensorThatKeepsReturningRaisesHardlyAnAlertAndFindsASlipAtOnce(int input) {
        playWithGaps(
                input,
                new WalkingSimulation(TRIAL.withSlips(SimulationSettings.Slips.NEVER)),
                timeS -> timeS > 10 && timeS % 4.7 < 1.3);
        assertThat(alerts).hasSizeLessThanOrEqualTo(2);

        double[] onsetsS = slipTimesS(new WalkingSimulation(TRIAL));
        TimeSpans gaps = TimeSpans.around(onsetsS, 1.3, -0.3);
        alerts.clear();
        playWithGaps(input, new WalkingSimulation(TRIAL), gaps::contains);
        assertThat(EventMetrics.of(ScoreReplay.times(alerts, AlertKind.PERTURBATION), onsetsS, 0, 1)
                        .sensitivity())
                .isGreaterThan(0.9);
    }

    @Test
    void fourStopsRaiseAtMostOneAlert() {
        play(SimulationSettings.of(3, 280)
                .withEeg(250, 16)
                .withKnocks(0)
                .withActivities(Activity.STOP)
                .withSlips(SimulationSettings.Slips.NEVER));
        assertThat(alerts).hasSizeLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dead:Cz@20+100 | Cz",
                "loose:Fp1,T7,P4,Oz=120@20+100 | Fp1, T7, P4, Oz",
                "bridge:Cz,C3@20+100 | C3, Cz, and gel or sweat seems to bridge C3, Cz",
                "swap:Cz,Oz@20+100 | Cz, Oz, and the leads seem to be swapped between Cz, Oz"
            })
    void badElectrodesAreNamedAndCostFewSlips(String fault, String names) {
        play(TRIAL, fault);
        assertThat(statusAt(100).detail()).endsWith("working without " + names);
        assertThat(statusAt(130).describe()).isEqualTo("armed on eeg, force, imu");
        assertThat(metrics(AlertKind.N1).sensitivity()).isGreaterThan(0.8);
        assertThat(metrics(AlertKind.N1).falseAlerts()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "cap-noise=25, LOW_SENSITIVITY, eeg",
        "'bridge:F3,Fz,F4,C3,Cz,C4', LOW_SENSITIVITY, eeg",
        "'swap:Fp1,Fp2,F3,Fz,F4,T7,C3,Cz,C4,T8,P3,Pz,P4,PO7,PO8,Oz', LOW_SENSITIVITY, eeg",
        "fall-off, BAD_SIGNAL, imu",
        "turn, BAD_SIGNAL, imu",
        "scale=0.5, BAD_SIGNAL, imu"
    })
    void anInputThatWouldMissSlipsEndsArmedUntilItRecovers(String fault, Reason reason, String sensor) {
        play(TRIAL, fault + "@20+100");
        assertThat(statuses.subMap(statuses.floorKey(28.0), 120.0).values())
                .allMatch(status -> status.state() == State.DEGRADED);
        assertThat(statusAt(100).reason()).isEqualTo(reason);
        assertThat(statusAt(100).detail()).startsWith(sensor + ": ");
        assertThat(statusAt(160).state()).isEqualTo(State.ARMED);
        assertThat(metrics(AlertKind.PERTURBATION).sensitivity()).isGreaterThan(0.9);
    }

    /** The running RMS needs seconds to find the noise, so it must not start afresh after each gap. */
    @Test
    void aNoisyCapThatKeepsDroppingOutStaysWithinTheFalseAlertBudget() {
        Recording noisy = FaultyRecording.of(
                new WalkingSimulation(TRIAL.withSlips(SimulationSettings.Slips.NEVER)), "cap-noise=8");
        playWithGaps(0, noisy, timeS -> timeS > 20 && timeS % 3 < 0.2);
        assertThat(alerts).filteredOn(alert -> alert.timeS() > 20).hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void sweatOnTheWholeCapStaysWithinTheFalseAlertBudget() {
        playWithGaps(
                0,
                FaultyRecording.of(new WalkingSimulation(TRIAL.withSlips(SimulationSettings.Slips.NEVER)), "sweat=40"),
                timeS -> false);
        assertThat(alerts).hasSizeLessThanOrEqualTo(1);
    }

    /** This gain is close to the limit for the RMS, so the EEG is often within that limit for a moment. */
    @Test
    void anAmplifierWhoseGainHasFallenEndsArmedUntilItRecovers() {
        play(MODEL, AlteredRecording.samples(new WalkingSimulation(TRIAL), (stream, timeS, values) -> {
            if (stream == 0 && timeS > 20 && timeS < 120) {
                Arrays.setAll(values, c -> 0.18 * values[c]);
            }
        }));
        assertThat(statuses.subMap(statuses.floorKey(28.0), 120.0).values())
                .allMatch(status -> status.state() == State.DEGRADED);
        assertThat(statusAt(160).state()).isEqualTo(State.ARMED);
    }

    @Test
    void anEegThatHasBecomeMuchQuieterLowersTheEstimateOfSensitivity() {
        InputPipeline pipeline = new Detector(MODEL, Engine.FROZEN, (kind, timeS, confidence, sensors) -> {})
                .connect(0, new WalkingSimulation(TRIAL).streams().get(0));
        TreeMap<Double, Double> estimates = new TreeMap<>();
        new WalkingSimulation(TRIAL).play(Map.of(0, (timeS, values) -> {
            pipeline.push(
                    timeS,
                    Arrays.stream(values).map(v -> timeS > 100 ? 0.3 * v : v).toArray());
            estimates.put(Math.floor(timeS), pipeline.limitations().sensitivity());
        }));
        assertThat(estimates.get(190.0)).isLessThan(estimates.get(90.0) - 0.05);
    }

    @Test
    void detectPrintsTheStatesOnlyWhenAskedAndTheSameAlertsEitherWay(@TempDir Path folder) throws IOException {
        Path model = folder.resolve("model.brace");
        Path trial = folder.resolve("trial.xdf");
        ModelFile.write(MODEL, model);
        XdfExporter.save(
                FaultyRecording.of(new WalkingSimulation(SimulationSettings.of(2, 30)), "fall-off@20"), trial, "test");
        List<String> lines = CliResult.run(new Brace(), "detect", trial, "--model", model, "--json", "--states")
                .out()
                .lines()
                .toList();
        JsonNode last = new ObjectMapper()
                .readTree(lines.stream()
                        .filter(line -> line.contains("at_s"))
                        .reduce((a, b) -> b)
                        .orElseThrow());
        assertThat(last.get("state").asText()).isEqualTo("degraded");
        assertThat(last.get("sensors")).hasToString("[\"eeg\",\"force\"]");
        assertThat(last.get("at_s").asDouble()).isBetween(20.0, 20.2);
        assertThat(CliResult.run(new Brace(), "detect", trial, "--model", model, "--json")
                        .out()
                        .lines())
                .isNotEmpty()
                .containsExactlyElementsOf(
                        lines.stream().filter(line -> !line.contains("at_s")).toList());
    }

    @Test
    void aShakingCapDoesNotBecomeTheN1() {
        Model shaken =
                train(CALIBRATION.withCapShake(40).withKnocks(4), WalkingSimulation.KNOCK, Sensor.EEG, Sensor.IMU);
        assertThat(shaken.provenance().n1().origin()).isEqualTo(N1Evidence.Origin.BRAIN);
        assertThat(shaken.provenance().n1().capShakes()).isTrue();
        play(shaken, TRIAL.withCapShake(40).withKnocks(3));
        assertThat(metrics(AlertKind.N1).sensitivity()).isGreaterThan(0.7);
        assertThat(metrics(AlertKind.N1).delayMs(0.5)).isGreaterThan(110);
        assertThat(metrics(AlertKind.N1).falseAlerts())
                .isLessThan(metrics(AlertKind.PERTURBATION).falseAlerts() / 2);
    }

    @Test
    void anArtefactWithNoN1IsNeverReady() {
        Model artefact = train(CALIBRATION.withCapShake(60).withN1(0, 150).withKnocks(0), "", Sensor.EEG);
        assertThat(TrainingVerdict.of(artefact).level()).isEqualTo(TrainingVerdict.Level.NOT_READY);
        assertThat(TrainingVerdict.of(artefact).advice()).contains("artefact");
        assertThat(artefact.provenance().notes()).noneMatch(note -> note.contains("averaged N1"));
    }
}
