package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.CliResult;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.format.RecordingFiles;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Trains on simulated trials of 2 s, saved a file each, with a shove at 1 s. The lab has two plates and a spare analog
 * input.
 */
class TrialFilesTest {
    @TempDir
    static Path folder;

    private static final Random RANDOM = new Random(1);
    private static Path model;
    private static CliResult trained;

    @BeforeAll
    static void train() throws IOException {
        model = folder.resolve("m.brace");
        List<Object> arguments = new ArrayList<>(List.of("--event-at=1", "--early=0", "--out=" + model));
        for (int trial = 0; trial < 26; trial++) {
            arguments.add(trial("t" + trial, 1, trial < 13 ? 0 : 1, 2));
        }
        arguments.add(trial("cut", 5, 0, 1.1));
        trained = CliResult.run(new TrainCommand(), arguments.toArray());
    }

    @Test
    void theVerdictNamesTheCutTrialAndTheShortBaseline() {
        // Each trial has 0.75 s of baseline, and the rule of three gives 3 / (20.25 / 60) = 8.9.
        assertThat(trained.out())
                .contains(
                        "26/27",
                        "Verdict: READY",
                        "missed 1 event(s) for a mechanical reason: 1 at a file's end",
                        "only 20 s of baseline")
                .containsPattern("no fewer than 8\\.[89]\\d a minute");
    }

    @Test
    void bothPlatesAreReadAndTheAnalogInputIsNot() {
        assertThat(trained.out()).contains("Fx1 Fz1 Fx2 Fz2", "not named as EEG");
        assertThat(ModelFile.read(model).sensors()).containsExactly(Sensor.FORCE);
    }

    @ParameterizedTest
    @CsvSource({"0.3,0", "1,0", "1,1"})
    void aShoveIsFoundOnEitherPlateSoonAfterTheStart(double onsetS, int plate) throws IOException {
        List<Double> alertsS = new ArrayList<>();
        try (Recording recording =
                RecordingFiles.open(trial("new" + onsetS + plate, onsetS, plate, 2), OptionalDouble.empty())) {
            new Detector(ModelFile.read(model), Engine.FROZEN, (kind, timeS, confidence, sensors) -> alertsS.add(timeS))
                    .play(recording);
        }
        assertThat(alertsS).hasSize(1);
        assertThat(alertsS.get(0)).isBetween(onsetS, onsetS + 0.05);
    }

    @Test
    void evaluateCountsTheEventsThatCameWhileSettling() throws IOException {
        CliResult result = CliResult.run(
                new EvaluateCommand(),
                trial("early", 5, 0, 2),
                "--model=" + model,
                "--event-at=0.1",
                "--out=" + folder.resolve("e.html"));
        assertThat(result.out()).contains("1 while the sensor was settling");
    }

    @ParameterizedTest
    @CsvSource({
        "--seed=1, give --event",
        "--event-at=-1, must be 0 or more",
        "--event-at=1 --events=e.tsv, both give the onsets",
        "--event-at=9, only 0 'perturbation' events"
    })
    void onsetsThatCannotBeUsedAreRefused(String flags, String message) {
        CliResult result = CliResult.run(
                new TrainCommand(),
                Stream.concat(
                                Stream.of(folder.resolve("t0.csv"), "--out=" + folder.resolve("no.brace")),
                                Stream.of(flags.split(" ")))
                        .toArray());
        assertThat(result.exitCode()).isNotZero();
        assertThat(result.err()).contains(message);
    }

    /** The unloaded plate sends zeros. */
    private static Path trial(String name, double onsetS, int plate, double lengthS) throws IOException {
        StringBuilder text = new StringBuilder("time [s],Fx1 [N],Fz1 [N],Fx2 [N],Fz2 [N],Ch5 [mV]\n");
        double weight = RANDOM.nextDouble(500, 900);
        double shove = RANDOM.nextDouble(100, 300);
        for (int step = 0; step < 100 * lengthS; step++) {
            double sinceS = step / 100.0 - onsetS;
            double pulse = sinceS > 0 && sinceS < 0.5 ? shove * Math.sin(2 * Math.PI * sinceS) : 0;
            String loaded = (pulse + RANDOM.nextGaussian()) + "," + (weight + 0.3 * pulse + RANDOM.nextGaussian());
            text.append(step / 100.0)
                    .append(plate == 0 ? "," + loaded + ",0,0," : ",0,0," + loaded + ",")
                    .append(0.01 * RANDOM.nextGaussian())
                    .append('\n');
        }
        return Files.writeString(folder.resolve(name + ".csv"), text);
    }
}
