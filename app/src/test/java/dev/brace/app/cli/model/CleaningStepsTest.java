package dev.brace.app.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.replay.XdfExporter;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.Model;
import dev.brace.model.Preprocessing;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.Preprocessor;
import dev.brace.model.file.ModelFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the optional EEG cleaning steps on simulated walks, from the option to the stored model and the detector. */
class CleaningStepsTest {
    private static final WalkingSimulation TRIAL = new WalkingSimulation(LiveFixtures.walk(2, 60));

    @TempDir
    static Path folder;

    private static Path calibration;

    @BeforeAll
    static void saveCalibration() {
        calibration = folder.resolve("calibration.xdf");
        XdfExporter.save(new WalkingSimulation(LiveFixtures.walk(1, 100)), calibration, "test");
    }

    @ParameterizedTest
    @CsvSource({"'laplacian,ICA,asr', true, ica laplacian", "'ica,components', false, ica", "components, false, ''"})
    void theStepsAreStoredInOrderAndTheModelStillFindsTheSlips(String steps, boolean asr, String mixings) {
        Path file = folder.resolve(steps + ".brace");
        assertThat(train(file, "--clean", steps).exitCode()).isZero();
        Model model = ModelFile.read(file);
        Preprocessing stored = model.inputs().get(0).projection().preprocessing();
        assertThat(stored.asr() != null).isEqualTo(asr);
        assertThat(stored.mixings().stream().map(Preprocessing.Mixing::name).collect(Collectors.joining(" ")))
                .isEqualTo(mixings);
        assertThat(model.provenance().settings().get("clean").split(",", -1))
                .containsExactlyInAnyOrder(steps.toLowerCase(Locale.ROOT).split(",", -1));

        List<Double> alertsS = new ArrayList<>();
        new Detector(model, Engine.FROZEN, (kind, timeS, confidence, sensors) -> alertsS.add(timeS)).play(TRIAL);
        List<Marker> slips = TRIAL.markers().stream()
                .filter(marker -> marker.matches(WalkingSimulation.SLIP))
                .toList();
        assertThat(slips.stream()
                        .filter(slip -> alertsS.stream().anyMatch(t -> t > slip.timeS() && t < slip.timeS() + 0.4)))
                .hasSizeGreaterThan(slips.size() * 3 / 4);
        assertThat(alertsS).hasSizeLessThan(slips.size() + 4);
    }

    @Test
    void theStepsAllocateNothing() {
        Model model = ModelFile.read(
                Path.of(System.getProperty("brace.root"), "app/src/test/resources/format-1-cleaning.brace"));
        Preprocessor preprocessor =
                new Preprocessor(model.inputs().get(0).projection().preprocessing(), 8);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] step = new double[8];
        long bytes = 1;
        for (int round = 0; round < 20 && bytes > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1000; i++) {
                step[i % 8] = (i < 500 ? 5 : 500) * Math.sin(i);
                preprocessor.apply(step, i);
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(bytes).isZero();
    }

    @Test
    void componentsStepIsRefusedWithAChannelLayout() {
        CliResult outcome = train(folder.resolve("none"), "--clean", "components", "--layout", "two");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).hasLineCount(1).contains("--layout");
    }

    private static CliResult train(Path out, Object... flags) {
        return CliResult.run(
                new Brace(),
                Stream.concat(
                                Stream.of(
                                        "train",
                                        calibration,
                                        "--event",
                                        "slip",
                                        "--use",
                                        "eeg",
                                        "--arch",
                                        "lda",
                                        "--out",
                                        out),
                                Stream.of(flags))
                        .toArray());
    }
}
