package dev.brace.app.cli;

import dev.brace.app.settings.ConfigOptions;
import dev.brace.app.settings.Invocation;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Sensor;
import dev.brace.io.file.Text;
import dev.brace.model.detector.Engine;
import dev.brace.model.network.Architecture;
import dev.brace.model.training.Cleaning;
import dev.brace.model.training.Preset;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The entry point: picks the command, and turns every failure into one line and an exit code. */
@Command(
        name = "brace",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Brace.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Detects loss of balance from EEG, force plates and IMUs. A research tool, not a medical device.",
        footer = {"", "Example:", "  brace demo"},
        subcommands = {
            DemoCommand.class,
            StreamsCommand.class,
            TrainCommand.class,
            EvaluateCommand.class,
            SearchCommand.class,
            StudyCommand.class,
            DetectCommand.class,
            RunCommand.class,
            ListenCommand.class,
            ControlCommand.Arm.class,
            ControlCommand.Disarm.class,
            ControlCommand.TestAlert.class,
            ReplayCommand.class,
            SimulateCommand.class,
            RecordCommand.class,
            ExportCommand.class,
            InspectCommand.class
        })
public final class Brace {
    // ConfigOptions reads these two before the command line is parsed, since they decide what is parsed.
    @Option(
            names = ConfigOptions.FILE,
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Settings, which flags override. Default: brace.toml, if it is here. The demo reads none.")
    @Nullable
    Path config;

    @Option(names = ConfigOptions.NONE, scope = CommandLine.ScopeType.INHERIT, description = "Ignore brace.toml.")
    boolean noConfig;

    Brace() {}

    public static void main(String[] args) {
        // Netty wants a network card's address for its channel ids, and warns on a machine that has none.
        System.setProperty("io.netty.machineId", "00:00:00:00:00:01");
        // Its hunt for leaked buffers takes stack traces on the path of an alert.
        System.setProperty("io.netty.leakDetection.level", "disabled");
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(execute(new Brace(), out, err, args));
    }

    /** Runs a command; 0 is success, 1 bad input or a failed run, 2 bad usage. */
    static int execute(Object command, PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(command)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, failed, parsed) -> fail(err, e));
        Choices.register(line, Architecture.class);
        Choices.register(line, Preset.class);
        Choices.register(line, Sensor.class);
        Choices.register(line, Engine.class);
        Choices.register(line, Cleaning.class);
        Choices.register(line, ClassifyCommand.Method.class);
        try {
            Invocation invocation = ConfigOptions.apply(line, List.of(args), Path.of(""));
            line.setParameterExceptionHandler((e, given) ->
                    invocation.blame(e).map(setting -> fail(err, setting)).orElseGet(() -> badUsage(e)));
            return line.execute(invocation.words().toArray(String[]::new));
        } catch (ParameterException e) {
            return badUsage(e);
        } catch (BadInputException | OutOfMemoryError | LinkageError e) {
            return fail(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static String version() {
        return Objects.requireNonNullElse(Brace.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private static int badUsage(ParameterException e) {
        CommandLine line = e.getCommandLine();
        line.getErr().println(Text.printable("brace: " + e.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, line.getErr());
        line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int fail(PrintWriter err, Throwable e) {
        if (e instanceof BadInputException) {
            err.println(Text.printable("brace: " + e.getMessage()));
        } else if (e instanceof OutOfMemoryError) {
            err.println("brace: out of memory. Give Java more, as in BRACE_JAVA_OPTS=-Xmx4g.");
        } else {
            err.println("brace: unexpected failure: " + e + ". Set BRACE_DEBUG=1 for the details, and report them.");
        }
        if (System.getenv("BRACE_DEBUG") != null) {
            e.printStackTrace(err);
        }
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"brace " + version()};
        }
    }
}
