package dev.brace.app.cli.live;

import dev.brace.app.cli.model.ConsoleTraining;
import dev.brace.app.cli.options.BodyChannelsOption;
import dev.brace.app.cli.options.BraceVersion;
import dev.brace.app.cli.options.EngineChoice;
import dev.brace.app.cli.options.ExcludedElectrodesOption;
import dev.brace.app.cli.options.GlobalOptions;
import dev.brace.app.cli.options.RuleOptions;
import dev.brace.app.cli.options.SecondsConverter;
import dev.brace.app.console.ConsoleServer;
import dev.brace.app.console.ConsoleWorkspace;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.DaemonSettings;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.io.device.RateMeasuringLsl;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.Model;
import dev.brace.model.file.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description =
                "Runs the daemon: watches the model's LSL streams, sends alerts and heartbeats to subscribers, and"
                        + " serves the console.",
        footer = {
            "",
            "Examples:",
            "  brace run",
            "  brace run --model p1.brace --record sessions",
            "  brace run --feet -11,11",
            "  brace run --gait-model p1.gait"
        })
public final class RunCommand implements Callable<Integer> {
    private static final int MAX_AGE_LIMIT_MS = 10_000;

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec spec;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description =
                    "A model from 'brace train'. With neither a model nor a rule, the console guides a calibration.")
    @Nullable
    Path modelFile;

    @Option(names = "--engine", paramLabel = "frozen|dl4j", description = "What runs the network. Default: frozen.")
    EngineChoice engine = EngineChoice.FROZEN;

    @Option(
            names = "--stream",
            paramLabel = "NAME",
            description = "Consider only the streams so named. May be repeated.")
    List<String> streams = new ArrayList<>();

    @Option(
            names = "--max-age-ms",
            paramLabel = "MS",
            description = "Act on no sample older than this. Default: ${DEFAULT-VALUE}.")
    long maxAgeMs = DaemonSettings.DEFAULT_MAX_AGE.toMillis();

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description =
                    "Save every stream, score, alert and state to a new XDF file in this folder. The console keeps its participants' folders there.")
    @Nullable
    Path recordingFolder;

    @Option(
            names = "--duration",
            paramLabel = "S",
            converter = SecondsConverter.class,
            description = "Stop after this many seconds. Default: at Ctrl-C or SIGTERM.")
    Duration duration = SecondsConverter.FOREVER;

    @Option(
            names = "--spin",
            description =
                    "Keep the detector thread awake. It takes a whole core, and on two cores it makes alerts no quicker.")
    boolean spin;

    @Mixin
    ExcludedElectrodesOption electrodes = new ExcludedElectrodesOption();

    @Mixin
    BodyChannelsOption bodyOption = new BodyChannelsOption();

    @Mixin
    RuleOptions ruleOptions = new RuleOptions();

    @Mixin
    StreamOverrideOptions streamOptions = new StreamOverrideOptions();

    @Mixin
    AlertOptions alertOptions = new AlertOptions();

    @Mixin
    LslOptions lslOptions = new LslOptions();

    @Override
    public Integer call() throws InterruptedException, IOException {
        if (maxAgeMs < 1 || maxAgeMs > MAX_AGE_LIMIT_MS) {
            throw new ParameterException(spec.commandLine(), "--max-age-ms must be from 1 to " + MAX_AGE_LIMIT_MS);
        }
        DaemonSettings settings = new DaemonSettings(
                engine,
                alertOptions.settings(),
                Duration.ofMillis(maxAgeMs),
                streams,
                lslOptions.searchHint(),
                streamOptions.overrides(maxAgeMs),
                Optional.ofNullable(recordingFolder).map(folder -> RecordingFolder.at(folder, BraceVersion.get())),
                spin,
                ruleOptions.rules(),
                electrodes::labelsFor,
                bodyOption.channels());
        Optional<Model> model = Optional.ofNullable(modelFile).map(ModelFile::read);
        ConsoleWorkspace workspace = ConsoleTraining.workspace(
                Objects.requireNonNullElse(recordingFolder, Path.of(".")),
                spec.root().userObject() instanceof GlobalOptions globals ? globals.configFlags() : List.of());
        return GracefulShutdown.runUntilStopped(stopRequested -> {
            try (Lsl lsl = new RateMeasuringLsl(lslOptions.open());
                    Daemon daemon = new Daemon(model, lsl, settings, this::log);
                    ConsoleServer console = new ConsoleServer(daemon, workspace, Objects.toString(modelFile, ""))) {
                long startNs = System.nanoTime();
                console.runUntil(
                        () -> stopRequested.getAsBoolean() || System.nanoTime() - startNs > duration.toNanos());
            }
            log("disarmed and stopped");
            return 0;
        });
    }

    private void log(String line) {
        PrintWriter err = spec.commandLine().getErr();
        err.printf(Locale.ROOT, "%1$tT.%1$tL  %2$s%n", LocalTime.now(ZoneId.systemDefault()), line);
        err.flush();
    }
}
