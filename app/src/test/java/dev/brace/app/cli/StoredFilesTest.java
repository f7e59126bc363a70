package dev.brace.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.settings.ConfigOptions;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.model.AlertKind;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * Checks that a recording and a settings file of the first release always open. That release's daemon wrote the
 * recording, from two seconds of a simulated walk and with the model {@code format-1.brace}.
 */
class StoredFilesTest {
    private static final Path RESOURCES = Path.of(System.getProperty("brace.root"), "app/src/test/resources");
    private static final Path RECORDING = RESOURCES.resolve("daemon-version-1.xdf");
    private static final int FIRST_SCORE_STREAM = 3;

    /** The expected counts are those of the file's own stream footers. */
    @Test
    void theDaemonsRecordingOpensWithEverySampleAndMarker() {
        try (Recording recording = RecordingFiles.open(RECORDING)) {
            assertThat(recording.warnings()).isEmpty();
            assertThat(recording.streams())
                    .extracting(StreamSpec::name)
                    .containsExactly(
                            "Simulated EEG",
                            "Simulated IMU",
                            "Simulated belts",
                            "Brace score eeg (Simulated EEG)",
                            "Brace score force (Simulated belts)",
                            "Brace score imu (Simulated IMU)");
            assertThat(IntStream.range(0, 6)
                            .map(stream -> firstChannel(recording, stream).size()))
                    .containsExactly(246, 187, 188, 92, 40, 39);
            assertThat(recording.markers())
                    .extracting(Marker::label)
                    .hasSize(18)
                    .contains("brace state armed on eeg, force, imu")
                    .endsWith("brace state disarmed (the daemon is stopping)");
        }
    }

    @Test
    void replayingTheRecordingGivesTheScoresThatTheDaemonStoredInIt() {
        List<List<Double>> replayed = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        DetectorListener listener = new DetectorListener() {
            @Override
            public void alert(AlertKind kind, double timeS, float confidence, int sensors) {}

            @Override
            public void score(int input, double timeS, float score) {
                replayed.get(input).add((double) score);
            }
        };
        try (Recording recording = RecordingFiles.open(RECORDING)) {
            new Detector(ModelFile.read(RESOURCES.resolve("format-1.brace")), Engine.FROZEN, listener).play(recording);

            for (int input = 0; input < replayed.size(); input++) {
                assertThat(replayed.get(input))
                        .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-3 ? 0 : a.compareTo(b))
                        .containsExactlyElementsOf(firstChannel(recording, FIRST_SCORE_STREAM + input));
            }
        }
    }

    /** The expected flags are those that the first release reports for this file. */
    @Test
    void settingsOfVersionOneGiveTheSameFlags(@TempDir Path folder) throws IOException {
        Files.copy(RESOURCES.resolve("settings-version-1.toml"), folder.resolve("brace.toml"));

        assertThat(expandedArguments(folder, "run"))
                .containsExactlyInAnyOrder(
                        "run",
                        "--lsl-scope=machine",
                        "--port=7480",
                        "--model=" + folder.resolve("models/p1.brace"),
                        "--disarmed",
                        "--max-age-ms=150",
                        "--stream-rate=Shin IMU=100",
                        "--stream-labels=Shin IMU=acc_x,acc_y,acc_z");
        assertThat(expandedArguments(folder, "train"))
                .containsExactly("train", "--event=slip", "--use=eeg", "--use=imu");
        assertThat(expandedArguments(folder, "study", "erp")).containsExactly("study", "erp", "--band=1:20");
    }

    private static List<String> expandedArguments(Path folder, String... typed) {
        CommandLine line = new CommandLine(new Brace()).setErr(new PrintWriter(new StringWriter()));
        return ConfigOptions.apply(line, List.of(typed), folder).arguments();
    }

    private static List<Double> firstChannel(Recording recording, int stream) {
        List<Double> values = new ArrayList<>();
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            values.add(cursor.values()[0]);
        }
        return values;
    }
}
