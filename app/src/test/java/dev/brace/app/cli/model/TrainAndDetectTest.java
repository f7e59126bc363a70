package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.ThreadMXBean;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.options.EngineChoice;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.AlteredRecording;
import dev.brace.app.simulator.SimulationSettings;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.file.ModelFile;
import dev.brace.model.training.DatasetLoader;
import dev.brace.model.training.ModelTrainer;
import dev.brace.model.training.TrainingVerdict;
import dev.brace.model.training.metrics.Alert;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;
import dev.brace.model.training.settings.TrainingPlan;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trains one model through the command on a simulated calibration, and tests it on another walk of the same person. */
class TrainAndDetectTest {
    private static final WalkingSimulation TRIAL =
            new WalkingSimulation(SimulationSettings.of(2, 240).withKnocks(3));

    @TempDir
    static Path folder;

    private static Path calibration;
    private static Path trial;
    private static Path modelFile;
    private static CliResult trained;
    private static Model model;

    @BeforeAll
    static void train() {
        calibration = save(
                "calibration.xdf",
                new WalkingSimulation(
                        SimulationSettings.of(1, 240).withSlipsEvery(5, 9).withKnocks(0)));
        trial = save("trial.xdf", TRIAL);
        modelFile = folder.resolve("walker.brace");
        trained = brace("train", calibration, "--event", "SLIP", "--use", "eeg,imu", "--out", modelFile);
        model = ModelFile.read(modelFile);
    }

    @Test
    void trainingEndsWithMetricsAndAVerdict() {
        assertThat(trained.exitCode()).isZero();
        assertThat(trained.out()).contains("perturbation  eeg+imu", "n1            eeg ", "Verdict: READY");
        assertThat(trained.err()).contains("100%");
    }

    @Test
    void detectFindsTheSlipsWithBothKindsOfAlert() throws IOException {
        List<Alert> alerts = new ArrayList<>();
        for (String line : brace("detect", trial, "--model", modelFile, "--json")
                .out()
                .lines()
                .toList()) {
            JsonNode alert = new ObjectMapper().readTree(line);
            assertThat(alert.get("file").asText()).isEqualTo(trial.toString());
            assertThat(alert.get("confidence").asDouble()).isBetween(0.5, 1.0);
            AlertKind kind = AlertKind.valueOf(alert.get("kind").asText().toUpperCase(Locale.ROOT));
            alerts.add(new Alert(kind, alert.get("time_s").asDouble(), 0, 0));
        }

        assertThat(eventMetrics(alerts, AlertKind.PERTURBATION, WalkingSimulation.SLIP)
                        .sensitivity())
                .isGreaterThan(0.9);
        assertThat(eventMetrics(alerts, AlertKind.PERTURBATION, WalkingSimulation.SLIP)
                        .delayMs(0.5))
                .isBetween(0.0, 60.0);
        assertThat(eventMetrics(alerts, AlertKind.N1, WalkingSimulation.SLIP).sensitivity())
                .isGreaterThan(0.9);
        assertThat(eventMetrics(alerts, AlertKind.N1, WalkingSimulation.SLIP).delayMs(0.5))
                .isBetween(90.0, 170.0);
    }

    @Test
    void aKnockGivesAPerturbationAndNoN1ThoughTheCalibrationHadNone() {
        List<Alert> alerts = alerts(TRIAL, Engine.FROZEN);

        assertThat(eventMetrics(alerts, AlertKind.PERTURBATION, WalkingSimulation.KNOCK)
                        .detected())
                .isGreaterThanOrEqualTo(5);
        assertThat(eventMetrics(alerts, AlertKind.N1, WalkingSimulation.KNOCK).detected())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, PERTURBATION", "2, N1"})
    void oneInputKeepsDetectingWhenTheOtherIsLost(int lostStream, AlertKind remainingKind) {
        List<Alert> alerts = alerts(
                AlteredRecording.samples(
                        TRIAL,
                        (stream, timeS, values) ->
                                Arrays.setAll(values, c -> stream == lostStream ? Double.NaN : values[c])),
                Engine.FROZEN);

        assertThat(alerts).extracting(Alert::kind).containsOnly(remainingKind);
        assertThat(eventMetrics(alerts, remainingKind, WalkingSimulation.SLIP).sensitivity())
                .isGreaterThan(0.8);
    }

    @Test
    void theSameModelWorksAtAnotherSamplingRate() {
        WalkingSimulation other = new WalkingSimulation(
                SimulationSettings.of(2, 240).withKnocks(3).withEeg(1024, 16));

        assertThat(eventMetrics(alerts(other, Engine.FROZEN), AlertKind.N1, WalkingSimulation.SLIP)
                        .sensitivity())
                .isGreaterThan(0.9);
    }

    @Test
    void changingLaterSamplesNeverChangesAnEarlierAlert() {
        List<Alert> whole = alerts(TRIAL, Engine.FROZEN);
        for (Alert cut : List.of(whole.get(4), whole.get(5), whole.get(20))) {
            Random random = new Random(1);
            List<Alert> changed = alerts(
                    AlteredRecording.samples(TRIAL, (stream, timeS, values) -> {
                        if (timeS > cut.timeS()) {
                            Arrays.setAll(values, c -> 100 * random.nextGaussian());
                        }
                    }),
                    Engine.FROZEN);

            assertThat(changed)
                    .isNotEqualTo(whole)
                    .startsWith(whole.subList(0, whole.indexOf(cut) + 1).toArray(Alert[]::new));
        }
    }

    @Test
    void shuffledLabelsScoreAtChance() {
        WalkingSimulation walker =
                new WalkingSimulation(SimulationSettings.of(1, 240).withSlipsEvery(5, 9));
        List<Marker> shuffled = new Random(1)
                .doubles(32, 5, 235)
                .sorted()
                .mapToObj(t -> new Marker(t, "slip"))
                .toList();
        TrainingPlan plan = new TrainingPlan(
                "slip", "", Set.of(Sensor.EEG), false, NetworkSettings.DEFAULT, FalseAlertBudget.DEFAULT, 1);

        Model chance = ModelTrainer.train(List.of(AlteredRecording.markers(walker, shuffled)), plan, Progress.NONE);

        assertThat(chance.provenance().outOfFold().get(0).detected()).isLessThanOrEqualTo(2);
        assertThat(TrainingVerdict.of(chance).level()).isEqualTo(TrainingVerdict.Level.NOT_READY);
        assertThat(TrainingVerdict.of(chance).advice()).contains("N1 is too small");
    }

    @Test
    void bothEnginesGiveTheSameScores() {
        List<float[]> both = Stream.of(EngineChoice.values())
                .map(engine -> {
                    float[] scores = new float[2 * 1500];
                    new Detector(model, engine, new DetectorListener() {
                                @Override
                                public void alert(AlertKind kind, double timeS, float confidence, int sensors) {}

                                @Override
                                public void score(int input, double timeS, float score) {
                                    scores[2 * (int) Math.round(timeS * 100) + input] = score;
                                }
                            })
                            .play(new WalkingSimulation(SimulationSettings.of(3, 15)));
                    return scores;
                })
                .toList();

        assertThat(both.get(0)[2000]).isNotZero();
        assertThat(both.get(0)).containsExactly(both.get(1), within(1e-4f));
    }

    @Test
    void theWholePathAllocatesNothingOnceCompiled() {
        int[] alerts = {0};
        InputPipeline pipeline = new Detector(model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> alerts[0]++)
                .connect(0, TRIAL.streams().get(0));
        List<double[]> samples = new ArrayList<>();
        for (SampleCursor cursor = TRIAL.samples(0); cursor.next() && cursor.timeS() < 30; ) {
            samples.add(cursor.values().clone());
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 1;
        for (int round = 0; round < 200 && bytes > 0; round++) {
            alerts[0] = 0;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < samples.size(); i++) {
                pipeline.push(30.0 * round + i / 500.0, samples.get(i));
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(bytes).isZero();
        assertThat(alerts[0]).isPositive();
    }

    @Test
    void theSameSeedGivesTheSameBytesAndAnotherDoesNot() throws IOException {
        Path brief = save(
                "brief.xdf", new WalkingSimulation(SimulationSettings.of(1, 45).withSlipsEvery(4, 5)));
        List<String> files = new ArrayList<>();
        for (int seed : new int[] {7, 7, 8}) {
            Path out = folder.resolve("seeded" + files.size());
            brace("train", brief, "--event", "slip", "--use", "imu", "--batch", 16, "--seed", seed, "--out", out);
            files.add(Files.readString(out));
        }

        assertThat(files.get(1)).isEqualTo(files.get(0));
        assertThat(ModelFile.read(folder.resolve("seeded2")).inputs())
                .usingRecursiveComparison()
                .isNotEqualTo(ModelFile.read(folder.resolve("seeded0")).inputs());
    }

    @Test
    void keyPressesAreMovedToTheOnset() {
        TrainingPlan plan = new TrainingPlan(
                WalkingSimulation.KEY_PRESS,
                "",
                Set.of(Sensor.EEG),
                true,
                NetworkSettings.DEFAULT,
                FalseAlertBudget.DEFAULT,
                1);

        assertThat(DatasetLoader.of(List.of(TRIAL), plan).dataset().onsetsS())
                .containsExactly(markerTimesS(WalkingSimulation.SLIP), within(0.025));
    }

    @Test
    void badInputGetsOneLineThatNamesTheCause() throws IOException {
        Path out = folder.resolve("never.brace");
        Path few = save("few.xdf", new WalkingSimulation(SimulationSettings.of(1, 40)));
        Path small = save(
                "small.xdf", new WalkingSimulation(SimulationSettings.of(1, 5).withEeg(250, 8)));
        String text = Files.readString(modelFile);
        Path cut = Files.writeString(folder.resolve("cut.brace"), text.substring(0, text.length() / 2));
        Path flipped =
                Files.writeString(folder.resolve("flipped.brace"), text.replaceFirst("\"kernel\":16", "\"kernel\":17"));
        Path newer =
                Files.writeString(folder.resolve("newer.brace"), text.replace("brace-model 2 ", "brace-model 99 "));

        assertRefused("'slip' (", "train", calibration, "--event", "trip", "--out", out);
        assertRefused("events to learn from", "train", few, "--event", "slip", "--arch", "lda", "--out", out);
        assertRefused(
                "no working EEG channel 'Xx'",
                "train",
                calibration,
                "--event",
                "slip",
                "--layout",
                "Cz,Xx",
                "--out",
                out);
        assertRefused("given twice", "train", few, few, "--event", "slip", "--out", out);
        assertRefused("exists already", "train", calibration, "--event", "slip", "--out", modelFile);
        assertRefused("lacks the eeg channels", "detect", small, "--model", modelFile);
        assertRefused("no model file", "detect", trial, "--model", out);
        assertRefused("not a Brace model", "detect", trial, "--model", trial);
        assertRefused("damaged", "detect", trial, "--model", cut);
        assertRefused("damaged", "detect", trial, "--model", flipped);
        assertRefused("Update Brace", "detect", trial, "--model", newer);
        assertThat(out).doesNotExist();
        assertThat(modelFile).hasContent(text);
        assertThat(brace("train", few, "--event", "slip", "--arch", "svm", "--out", out)
                        .exitCode())
                .isEqualTo(2);
    }

    private static void assertRefused(String cause, Object... args) {
        CliResult outcome = brace(args);
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains(cause).hasLineCount(1);
    }

    private static CliResult brace(Object... args) {
        return CliResult.run(new Brace(), args);
    }

    private static Path save(String name, Recording recording) {
        XdfExporter.save(recording, folder.resolve(name), "test");
        return folder.resolve(name);
    }

    private static List<Alert> alerts(Recording recording, Engine engine) {
        List<Alert> alerts = new ArrayList<>();
        new Detector(
                        model,
                        engine,
                        (kind, timeS, confidence, sensors) -> alerts.add(new Alert(kind, timeS, confidence, sensors)))
                .play(recording);
        return alerts;
    }

    private static EventMetrics eventMetrics(List<Alert> alerts, AlertKind kind, String marker) {
        return EventMetrics.of(ScoreReplay.times(alerts, kind), markerTimesS(marker), 0, 4);
    }

    private static double[] markerTimesS(String marker) {
        return TRIAL.markers().stream()
                .filter(m -> m.matches(marker))
                .mapToDouble(Marker::timeS)
                .toArray();
    }
}
