package dev.brace.app.cli;

import dev.brace.app.cli.live.ControlCommand;
import dev.brace.app.cli.live.DemoCommand;
import dev.brace.app.cli.live.ListenCommand;
import dev.brace.app.cli.live.RecordCommand;
import dev.brace.app.cli.live.ReplayCommand;
import dev.brace.app.cli.live.RunCommand;
import dev.brace.app.cli.live.SimulateCommand;
import dev.brace.app.cli.live.StreamsCommand;
import dev.brace.app.cli.model.DetectCommand;
import dev.brace.app.cli.model.EvaluateCommand;
import dev.brace.app.cli.model.ExportCommand;
import dev.brace.app.cli.model.InspectCommand;
import dev.brace.app.cli.model.ReportCommand;
import dev.brace.app.cli.model.SearchCommand;
import dev.brace.app.cli.model.TrainCommand;
import dev.brace.app.cli.options.GlobalOptions;
import dev.brace.app.cli.study.StudyCommand;
import dev.brace.app.settings.ConfigOptions;
import dev.brace.app.settings.ExpandedArguments;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.FileText;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/**
 * The entry point of the program. It chooses the command, and turns every failure into a one-line message and an
 * exit code.
 */
@Command(
        name = "brace",
        description = "Detects loss of balance from EEG, force plates and IMUs. A research tool, not a medical device.",
        footer = {"", "Example:", "  brace demo"},
        subcommands = {
            DemoCommand.class,
            StreamsCommand.class,
            TrainCommand.class,
            EvaluateCommand.class,
            ReportCommand.class,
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
public final class Brace extends GlobalOptions {

    public Brace() {}

    public static void main(String[] args) {
        // Netty uses a network card's address for its channel ids, and logs a warning on a machine that has none.
        System.setProperty("io.netty.machineId", "00:00:00:00:00:01");
        // Netty's buffer leak detection takes stack traces, which would delay an alert.
        System.setProperty("io.netty.leakDetection.level", "disabled");
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(execute(rootCommand(List.of(args)), out, err, args));
    }

    /**
     * Returns the command tree to parse. Reading the options of every command takes a quarter of a second, so {@code
     * run} and {@code detect}, which must start quickly, get a tree with only their own. A settings file is checked
     * against all commands, so it needs the whole tree.
     */
    private static Object rootCommand(List<String> arguments) {
        Class<?> fastStartCommand = arguments.isEmpty()
                ? null
                : Map.of("run", RunCommand.class, "detect", DetectCommand.class).get(arguments.get(0));
        if (fastStartCommand == null || ConfigOptions.mayApply(arguments, Path.of(""))) {
            return new Brace();
        }
        return CommandSpec.forAnnotatedObject(new GlobalOptions())
                .addSubcommand(arguments.get(0), new CommandLine(fastStartCommand));
    }

    /** Runs a command and returns its exit code: 0 for success, 1 for bad input or a failed run, 2 for bad usage. */
    public static int execute(Object command, PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(command)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, failed, parsed) -> reportFailure(err, e));
        EnumConverter.register(line);
        try {
            ExpandedArguments invocation = ConfigOptions.apply(line, List.of(args), Path.of(""));
            line.setParameterExceptionHandler((e, given) -> invocation
                    .asSettingsFileError(e)
                    .map(setting -> reportFailure(err, setting))
                    .orElseGet(() -> reportBadUsage(e)));
            return line.execute(invocation.arguments().toArray(String[]::new));
        } catch (ParameterException e) {
            return reportBadUsage(e);
        } catch (BadInputException | OutOfMemoryError | LinkageError e) {
            return reportFailure(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int reportBadUsage(ParameterException e) {
        CommandLine line = e.getCommandLine();
        line.getErr().println(FileText.printable("brace: " + e.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, line.getErr());
        line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int reportFailure(PrintWriter err, Throwable e) {
        if (e instanceof BadInputException) {
            err.println(FileText.printable("brace: " + e.getMessage()));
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
}
