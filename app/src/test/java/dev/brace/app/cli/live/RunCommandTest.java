package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.app.ChildJvm;
import dev.brace.app.cli.Brace;
import dev.brace.app.cli.CliResult;
import dev.brace.app.cli.model.DetectCommand;
import dev.brace.app.cli.model.TrainCommand;
import dev.brace.app.daemon.LiveFixtures;
import dev.brace.app.daemon.TestSubscriber;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.replay.LslPlayer;
import dev.brace.app.simulator.WalkingSimulation;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the daemon as a process. Each test has LSL settings that isolate it from any other LSL program. */
@Order(1)
class RunCommandTest {
    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path folder;

    private Path model;
    private LslSettings settings;

    @BeforeEach
    void prepare() throws IOException {
        model = folder.resolve("lab.brace");
        ModelFile.write(LiveFixtures.MODEL, model);
        int port = 20_000 + new Random().nextInt(300) * 40;
        String session = UUID.randomUUID().toString();
        settings = LslSettings.defaults().withSession(session).withPorts(new LslSettings.Ports(port, port + 1, 32));
        Files.writeString(
                folder.resolve("lab.cfg"),
                "[ports]\nMulticastPort = " + port + "\nBasePort = " + (port + 1)
                        + "\n[multicast]\nResolveScope = machine\n[lab]\nSessionID = " + session + "\n");
    }

    @AfterEach
    void stop() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Timeout(90)
    void armsWithoutNativeCodeAndOnSigtermSendsAShutdownFrameAndClosesTheFile() throws Exception {
        startBrace("simulate");
        Process daemon = startDaemon(model, "--record=saved");
        try (TestSubscriber controller = new TestSubscriber(binaryPort())) {
            controller.await(State.ARMED, Reason.NONE);
            assertThat(Files.readString(Path.of("/proc/" + daemon.pid() + "/maps"))
                            .lines())
                    .noneMatch(line -> line.matches(".*(nd4j|openblas|jna|javacpp).*\\.(so|tmp).*"));

            daemon.destroy();
            controller.await(State.DISARMED, Reason.SHUTDOWN);
        }
        assertThat(daemon.waitFor()).isZero();
        try (Recording saved = RecordingFiles.open(folder.resolve(awaitLogMatch("run", "saved (\\S+xdf)")))) {
            assertThat(saved.warnings()).isEmpty();
            assertThat(saved.markers()).anyMatch(marker -> marker.label().startsWith("brace state disarmed"));
        }
    }

    @Test
    @Timeout(90)
    void aKilledDaemonHasSavedAllButTheLastSecond() throws Exception {
        Process daemon = startDaemon(model, "--record=saved");
        double playedS = 3;
        try (Lsl lsl = new BuiltInLsl(settings);
                LslPlayer player = new LslPlayer(lsl, new WalkingSimulation(LiveFixtures.walk(2, playedS)))) {
            awaitLogMatch("run", "(imu: using)");
            player.play(zeroS -> {});
            daemon.destroyForcibly().waitFor();
        }

        try (Recording saved = RecordingFiles.open(folder.resolve(awaitLogMatch("run", "recording to (\\S+)")))) {
            assertThat(saved.warnings()).anyMatch(warning -> warning.contains("no footer"));
            for (int stream = 0; stream < 3; stream++) {
                int count = 0;
                for (SampleCursor cursor = saved.samples(stream); cursor.next(); ) {
                    count++;
                }
                assertThat(count / saved.streams().get(stream).rateHz()).isBetween(playedS - 1, playedS);
            }
        }
    }

    @Test
    void namesAFolderThatCannotBeRecordedIn() {
        CliResult outcome = CliResult.run(
                new RunCommand(), "--model", model, "--record", model, "--lsl-session", settings.sessionId());

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("cannot record in").hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--stream-rate=imu=0", "--stream-rate=imu=NaN", "--stream-rate=100", "--stream-delay-ms=imu=200"
            })
    void refusesAnImpossibleStreamFlag(String flag) {
        assertThat(CliResult.run(new RunCommand(), "--model", model, flag).exitCode())
                .isEqualTo(2);
    }

    @Test
    @Timeout(90)
    void endsWithOneMessageWhenTheStreamDoesNotFit() throws Exception {
        startBrace("simulate", "--channels", 8);

        assertThat(startDaemon(model).waitFor()).isOne();
        assertThat(Files.readAllLines(folder.resolve("run.log")))
                .filteredOn(line -> line.contains("lacks the eeg channels"))
                .singleElement()
                .asString()
                .startsWith("brace: ");
    }

    @Test
    void namesAPortInUse() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CliResult outcome = CliResult.run(new RunCommand(), "--model", model, "--port", taken.getLocalPort());

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.err())
                    .contains("port " + taken.getLocalPort(), "--port")
                    .hasLineCount(1);
        }
    }

    @Test
    void namesAnExcludedElectrodeFromTheSettingsThatTheModelLacks() throws IOException {
        Path toml = Files.writeString(folder.resolve("brace.toml"), "[run]\nexclude-electrodes = ['T7', 'X9']\n");
        CliResult outcome = CliResult.run(
                new Brace(),
                "run",
                "--config",
                toml,
                "--model",
                model,
                "--lsl-session",
                settings.sessionId(),
                "--port=0",
                "--json-port=0",
                "--http-port=0");

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("--exclude-electrodes does not fit the model", "'X9'");
    }

    @Test
    void namesAMissingModel() {
        CliResult outcome = CliResult.run(new RunCommand(), "--model", folder.resolve("absent"));

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("absent").hasLineCount(1);
    }

    /**
     * {@code -Dbrace.live.seconds=120} makes this test longer, and {@code -Dbrace.live.model=FILE} replaces its linear
     * model.
     */
    @Test
    @Timeout(400)
    void sendsWhatDetectPrintsForARecordingThatLiblslPublishes() throws Exception {
        Path data = Path.of(System.getProperty("brace.root"), "../shared/data/treadmill")
                .toAbsolutePath();
        String liblsl = System.getenv("BRACE_LIBLSL");
        assumeTrue(liblsl != null && Files.isDirectory(data), "needs BRACE_LIBLSL and the treadmill recordings");
        int seconds = Integer.getInteger("brace.live.seconds", 20);
        Path trial = data.resolve("p2-trial.vhdr");
        Path trained = Path.of(System.getProperty(
                "brace.live.model", folder.resolve("p2.brace").toString()));
        if (!Files.exists(trained)) {
            Path calibration = data.resolve("p2-calibration.vhdr");
            CliResult training =
                    CliResult.run(new TrainCommand(), calibration, "--event=S1", "--arch=lda", "--out", trained);
            assertThat(training.exitCode()).as(training.err()).isZero();
        }
        List<JsonNode> offline = new ArrayList<>();
        for (String line : CliResult.run(new DetectCommand(), trial, "--model", trained, "--json")
                .out()
                .lines()
                .toList()) {
            offline.add(new ObjectMapper().readTree(line));
        }
        offline.removeIf(alert -> alert.get("time_s").asDouble() >= seconds);

        Process daemon = startDaemon(trained);
        try (TestSubscriber controller = new TestSubscriber(binaryPort())) {
            Process publisher = startBrace("replay", trial, "--wait", "--duration", seconds, "--lsl-library", liblsl);
            CompletableFuture<?> ended = publisher.onExit().thenRun(daemon::destroy);
            controller.await(State.DISARMED, Reason.SHUTDOWN);
            ended.join();

            double zeroS = Double.parseDouble(awaitLogMatch("replay", "LSL time (\\d+\\.\\d+)"));
            assertThat(controller.alerts()).isNotEmpty().zipSatisfy(offline, (live, expected) -> {
                assertThat(live.kind().id()).isEqualTo(expected.get("kind").asText());
                assertThat(live.timeS() - zeroS)
                        .isCloseTo(expected.get("time_s").asDouble(), within(0.01));
            });
        }
    }

    private Process startDaemon(Path modelFile, String... more) throws IOException {
        Stream<String> defaultFlags =
                Stream.of("--model=" + modelFile, "--port=0", "--json-port=0", "--http-port=0", "--max-age-ms=10000");
        return startBrace("run", Stream.concat(defaultFlags, Stream.of(more)).toArray());
    }

    private int binaryPort() throws IOException, InterruptedException {
        return Integer.parseInt(awaitLogMatch("run", "binary frames on port (\\d+)"));
    }

    private String awaitLogMatch(String name, String regex) throws IOException, InterruptedException {
        while (true) {
            String log = Files.readString(folder.resolve(name + ".log"));
            Matcher matcher = Pattern.compile(regex).matcher(log);
            if (matcher.find()) {
                return matcher.group(1);
            }
            assertThat(log).doesNotContain("brace: ");
            Thread.sleep(50);
        }
    }

    private Process startBrace(String command, Object... args) throws IOException {
        List<String> words = new ArrayList<>(ChildJvm.command(Brace.class.getName(), command));
        Stream.of(args).map(Object::toString).forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(command + ".log").toFile());
        builder.environment().put("LSLAPICFG", folder.resolve("lab.cfg").toString());
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }
}
