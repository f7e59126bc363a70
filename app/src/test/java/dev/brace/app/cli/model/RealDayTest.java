package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.daemon.state.StateReplay;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.Activity;
import dev.brace.app.simulator.AlteredRecording;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.app.simulator.fault.FaultyRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.N1Evidence;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.TrainingVerdict;
import dev.brace.model.training.metrics.Alert;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calibrates on a steady simulated walk, and tests on walks with what a real trial adds to it. */
class RealDayTest {
    private static final SimulationSettings CALIBRATION =
            SimulationSettings.of(1, 240).withEeg(250, 16).withSlipsEvery(5, 8);
    private static final SimulationSettings TRIAL =
            SimulationSettings.of(2, 200).withEeg(250, 16).withSlipsEvery(5, 8).withKnocks(0);
    private static final Model MODEL = ModelTrainer.train(
            List.of(new WalkingSimulation(CALIBRATION)), TrainingPlan.of(WalkingSimulation.SLIP), Progress.NONE);

    private final List<Alert> alerts = new ArrayList<>();
    private final TreeMap<Double, Status> statuses = new TreeMap<>();
    private double[] slipsS;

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

    /** No check can notice this turn, so the state stays armed. */
    @Test
    void anImuThatIsWornBackToFrontStillFindsSlips() {
        playWithGaps(2, FaultyRecording.of(new WalkingSimulation(TRIAL), "turn=180@1"), timeS -> false);
        EventMetrics found = EventMetrics.of(
                ScoreReplay.times(alerts, AlertKind.PERTURBATION), slipTimesS(new WalkingSimulation(TRIAL)), 0, 1);
        assertThat(found.sensitivity()).isOne();
        assertThat(found.delayMs(0.5)).isLessThan(80);
        assertThat(found.falseAlerts()).isLessThanOrEqualTo(1);
    }

    /** Strapped on at this angle, the IMU has about the same RMS on each axis, and a quarter turn goes unnoticed. */
    @Test
    void anImuWithEqualAxesStillFindsSlipsAfterItTurns() {
        Recording calibration =
                FaultyRecording.of(new WalkingSimulation(CALIBRATION.withKnocks(0)), "turn=45", "turn:x=30");
        play(train(calibration, "", Sensor.IMU), TRIAL, "turn=90@2", "turn=45", "turn:x=30");
        assertThat(metrics(AlertKind.PERTURBATION).sensitivity()).isOne();
        assertThat(metrics(AlertKind.PERTURBATION).falseAlerts()).isLessThanOrEqualTo(1);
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

    private static Model train(SimulationSettings settings, String sham, Sensor... sensors) {
        return train(new WalkingSimulation(settings), sham, sensors);
    }

    private static Model train(Recording calibration, String sham, Sensor... sensors) {
        TrainingPlan plan = new TrainingPlan(
                WalkingSimulation.SLIP,
                sham,
                Set.of(sensors),
                false,
                NetworkSettings.DEFAULT,
                FalseAlertBudget.DEFAULT,
                1);
        return ModelTrainer.train(List.of(calibration), plan, Progress.NONE);
    }

    private void play(SimulationSettings settings, String... faults) {
        play(MODEL, settings, faults);
    }

    private void play(Model model, SimulationSettings settings, String... faults) {
        play(model, FaultyRecording.of(new WalkingSimulation(settings), faults));
    }

    private void play(Model model, Recording recording) {
        slipsS = slipTimesS(recording);
        StateReplay replay = new StateReplay(
                (kind, timeS, confidence, sensors) -> alerts.add(new Alert(kind, timeS, confidence, sensors)),
                (status, atS) -> statuses.put(atS, status));
        replay.play(new Detector(model, Engine.FROZEN, replay).requirements(), recording);
    }

    private void playWithGaps(int input, Recording walk, DoublePredicate isGap) {
        int stream = MODEL.inputs().get(input).find(walk.streams()).orElseThrow();
        InputPipeline pipeline = new Detector(
                        MODEL,
                        Engine.FROZEN,
                        (kind, timeS, confidence, sensors) -> alerts.add(new Alert(kind, timeS, confidence, sensors)))
                .connect(input, walk.streams().get(stream));
        walk.play(Map.of(stream, (timeS, values) -> {
            if (!isGap.test(timeS)) {
                pipeline.push(timeS, values);
            }
        }));
    }

    private static double[] slipTimesS(Recording recording) {
        return recording.markers().stream()
                .filter(marker -> marker.matches(WalkingSimulation.SLIP))
                .mapToDouble(Marker::timeS)
                .toArray();
    }

    private Status statusAt(double timeS) {
        return statuses.floorEntry(timeS).getValue();
    }

    private EventMetrics metrics(AlertKind kind) {
        return EventMetrics.of(ScoreReplay.times(alerts, kind), slipsS, 0, 1);
    }
}
