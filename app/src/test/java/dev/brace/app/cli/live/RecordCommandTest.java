package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.ChildJvm;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
class RecordCommandTest {
    private static final Duration WAIT = Duration.ofSeconds(30);

    private final String session = UUID.randomUUID().toString();
    private final LslSettings settings = LslSettings.defaults().withSession(session);
    private final Lsl lsl = new BuiltInLsl(settings);
    private Path file;

    @BeforeEach
    void nameFile(@TempDir Path folder) {
        file = folder.resolve("trial.xdf");
    }

    @AfterEach
    void close() {
        lsl.close();
    }

    private static StreamInfo eeg(String... labels) {
        List<Channel> channels =
                Stream.of(labels).map(label -> new Channel(label, "EEG", "µV")).toList();
        return StreamInfo.of(new StreamSpec("My Amp", "EEG", 100, channels), SampleFormat.FLOAT32, "1");
    }

    private Object[] arguments(Object... more) {
        return Stream.concat(
                        Stream.of("--out", file, "--lsl-scope", "machine", "--lsl-session", session), Stream.of(more))
                .toArray();
    }

    private CliResult run(Object... more) {
        return CliResult.run(new RecordCommand(), arguments(more));
    }

    private static void sendOneSecond(Lsl from, StreamInfo stream, double startS) {
        try (Outlet outlet = from.outlet(stream)) {
            assertThat(outlet.awaitConsumer(WAIT)).isTrue();
            for (int i = 0; i < 100; i++) {
                double[] values = new double[stream.channelCount()];
                Arrays.fill(values, i);
                outlet.push(startS + i / 100.0, values);
            }
        }
    }

    /** Runs the command in a separate process, so that the test can send it a signal. */
    static final class Main {
        public static void main(String[] args) {
            PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
            System.exit(Brace.execute(new RecordCommand(), out, out, args));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void followsLateAndRestartedStreamsOnOneClockAndSavesOnSigterm() throws Exception {
        Path classes = file.resolveSibling("classes.log");
        List<String> command =
                new ArrayList<>(ChildJvm.command("-Xlog:class+load:file=" + classes, Main.class.getName()));
        Stream.of(arguments()).map(Object::toString).forEach(command::add);
        Process process = new ProcessBuilder(command).start();
        try (Lsl remote = new BuiltInLsl(settings, () -> lsl.nowS() + 500);
                BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            double startS = lsl.nowS();
            Outlet events = lsl.outlet(StreamInfo.markers("events", ""));
            assertThat(events.awaitConsumer(WAIT)).isTrue();
            events.pushMarker(startS + 0.5, "slip <1>");
            sendOneSecond(remote, eeg("Cz", "Fz"), startS + 500);
            sendOneSecond(remote, eeg("Cz", "Fz"), startS + 505);
            sendOneSecond(remote, eeg("Pz"), startS + 510);
            assertThat(output.lines()
                            .filter(line -> line.contains("lost My Amp (EEG, 1 ch"))
                            .findFirst())
                    .isPresent();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isZero();
            assertThat(output.lines()).anyMatch(line -> line.endsWith("200 samples"));
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(classes)).contains("BuiltInLsl").doesNotContain("com.sun.jna");
        try (Recording recording = RecordingFiles.open(file)) {
            assertThat(recording.warnings()).isEmpty();
            assertThat(recording.streams())
                    .extracting(StreamSpec::channels)
                    .containsExactly(
                            eeg("Cz", "Fz").spec().channels(), eeg("Pz").spec().channels());
            assertThat(recording.markers()).extracting(Marker::label).containsExactly("slip <1>");
            assertThat(recording.markers().get(0).timeS()).isCloseTo(0.5, within(0.05));
            List<Double> values = new ArrayList<>();
            recording.play(Map.of(0, (timeS, sample) -> values.add(sample[1])));
            assertThat(values)
                    .isEqualTo(IntStream.range(0, 200).mapToObj(i -> i % 100.0).toList());
        }
    }

    @Test
    void recordsOnlyTheNamedStreamsWhateverTheirCase() throws Exception {
        lsl.outlet(StreamInfo.markers("events", ""));
        CompletableFuture<Void> sent = CompletableFuture.runAsync(() -> sendOneSecond(lsl, eeg("Cz"), 1));
        CliResult outcome = run("--duration", 3, "--stream", "my amp", "--json");
        sent.join();
        assertThat(outcome.exitCode()).isZero();
        assertThat(new ObjectMapper().readTree(outcome.out()).get("streams").toString())
                .isEqualTo(
                        "[{\"name\":\"My Amp\",\"type\":\"EEG\",\"rate_hz\":100.0,\"channel_count\":1,\"samples\":100}]");
    }

    @Test
    void aMissingStreamListsTheOthersAndLeavesNoFile() {
        lsl.outlet(eeg("Cz"));
        CliResult outcome = run("--duration", 1.5, "--stream", "cap");
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("only My Amp (EEG", "Searched this machine", session, "--lsl-scope link");
        assertThat(file).doesNotExist();
    }

    @Test
    void neverOverwrites() throws Exception {
        Files.writeString(file, "precious");
        CliResult outcome = run();
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err()).contains("exists already");
        assertThat(file).hasContent("precious");
    }

    @Test
    void aMissingLibraryGivesAOneLineMessage() {
        CliResult outcome = run("--lsl", "native", "--lsl-library", file.resolveSibling("liblsl.so"));
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.err())
                .contains("Cannot load liblsl", "liblsl.so", "--lsl built-in")
                .hasLineCount(1);
        assertThat(file).doesNotExist();
    }

    @Test
    void contradictoryOrUnknownFlagsAreBadUsage() {
        assertThat(run("--lsl", "other").exitCode()).isEqualTo(2);
        assertThat(run("--lsl", "built-in", "--lsl-library", "x").exitCode()).isEqualTo(2);
    }
}
