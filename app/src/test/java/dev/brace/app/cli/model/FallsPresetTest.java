package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.CliResult;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.model.Model;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.detector.quality.SignalCondition;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Trains on a simulated IMU whose x axis points up. A fall tips it over in 0.9 s from its marker, and lying down does
 * so in 4 s.
 */
class FallsPresetTest {
    private static final double START_S = 3;
    private static final double FALL_S = 0.9;
    private static final double LYING_DOWN_S = 4;
    private static final Random RANDOM = new Random(1);

    @TempDir
    static Path folder;

    private static Path file;
    private static Model model;
    private static CliResult trained;

    @BeforeAll
    static void train() throws IOException {
        file = folder.resolve("m.brace");
        List<Object> arguments = new ArrayList<>(List.of("--event=fall", "--preset=falls", "--out=" + file));
        for (int trial = 0; trial < 24; trial++) {
            arguments.add(trial("t" + trial, trial % 2 == 0 ? FALL_S : LYING_DOWN_S, 9));
        }
        trained = CliResult.run(new TrainCommand(), arguments.toArray());
        model = ModelFile.read(file);
    }

    @Test
    void aFallIsFoundBeforeItsImpactThoughItsMarkerIsEarly() throws IOException {
        List<Double> alertsS = new ArrayList<>();
        play(trial("fall", FALL_S, 9), alertsS);
        assertThat(trained.out()).contains("12/12");
        assertThat(alertsS).hasSize(1);
        assertThat(alertsS.get(0)).isBetween(START_S, START_S + FALL_S - 0.1);
    }

    @Test
    void lyingDownIsNeitherAFallNorAFault() throws IOException {
        List<Double> alertsS = new ArrayList<>();
        assertThat(play(trial("rest", LYING_DOWN_S, 30), alertsS)).isEmpty();
        assertThat(alertsS).isEmpty();
    }

    @Test
    void evaluateTimesTheFallsAsTheModelsTrainingDid() throws IOException {
        CliResult result = CliResult.run(
                new EvaluateCommand(),
                trial("graded", FALL_S, 9),
                "--model=" + file,
                "--out=" + folder.resolve("e.html"));
        assertThat(result.out()).contains("1/1", "before its impact");
    }

    @Test
    void decidingAllocatesNothing() {
        List<Channel> channels = model.inputs().get(0).source().channels();
        InputPipeline pipeline = new Detector(model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> {})
                .connect(0, new StreamSpec("imu", "", 100, channels));
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] sample = {1, 0, 0, 0, 0, 0};
        long before = 0;
        for (int step = 0; step < 20_000; step++) {
            before = step == 10_000 ? threads.getCurrentThreadAllocatedBytes() : before;
            sample[1] = 0.02 * Math.sin(step);
            pipeline.push(step / 100.0, sample);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
        assertThat(pipeline.condition()).isEqualTo(SignalCondition.HEALTHY);
    }

    @ParameterizedTest
    @CsvSource({"--use=eeg, reads only IMUs", "--refine-onsets=imu, reads only IMUs", "--clean=ica, reads no EEG"})
    void settingsThatDoNotApplyAreRefused(String flag, String message) {
        assertThat(CliResult.run(
                                new TrainCommand(),
                                folder.resolve("t0.csv"),
                                "--event=fall",
                                "--preset=falls",
                                flag,
                                "--out=" + folder.resolve("no.brace"))
                        .err())
                .contains(message);
    }

    private static List<String> play(Path trial, List<Double> alertsS) {
        try (Recording recording = RecordingFiles.open(trial, OptionalDouble.empty())) {
            return new Detector(model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> alertsS.add(timeS))
                    .play(recording);
        }
    }

    private static Path trial(String name, double tippingS, double lengthS) throws IOException {
        StringBuilder text = new StringBuilder(
                "time [s],acc_x [g],acc_y [g],acc_z [g],gyro_x [deg/s],gyro_y [deg/s],gyro_z [deg/s],event\n");
        boolean fall = tippingS == FALL_S;
        for (int step = 0; step < 100 * lengthS; step++) {
            double share = Math.max(0, (step / 100.0 - START_S) / tippingS);
            double angle = Math.PI / 2 * Math.min(1, share * share);
            double size = !fall || share > 1.05 ? 1 : share < 1 ? 1 - 0.7 * share : 5;
            double[] values = {
                size * Math.cos(angle), -size * Math.sin(angle), 0, 0, 0, share < 1 ? 180 * share / tippingS : 0
            };
            text.append(step / 100.0);
            for (int c = 0; c < values.length; c++) {
                text.append(',').append(values[c] + (c < 3 ? 0.03 : 3) * RANDOM.nextGaussian());
            }
            text.append(fall && step == Math.round(100 * START_S) ? ",fall\n" : ",\n");
        }
        return Files.writeString(folder.resolve(name + ".csv"), text);
    }
}
