package dev.brace.app.cli.study;

import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.cli.options.TerminalProgressBar;
import dev.brace.app.report.StudyResults;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.training.settings.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/**
 * Writes a study's results into a new folder: {@code results.json}, the tables as CSV, the figures as SVG, and {@code
 * report.html}.
 */
final class StudyOutput {
    private static final int FORMAT_VERSION = 1;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "The folder to create. Default: the study's name, numbered if that exists.")
    @Nullable
    Path out;

    @Mixin
    CommandOutput output = new CommandOutput();

    private @Nullable Path folder;

    /**
     * Runs a study under a progress bar, and saves and prints its results. The folder is checked first, so that a
     * mistake is found before the long work.
     */
    void run(String task, Function<Progress, StudyResults> study) {
        folder = out != null ? out : OutputFiles.unusedPath(studyName(), "");
        OutputFiles.requireCreatable(folder);
        StudyResults results;
        try (TerminalProgressBar progress = new TerminalProgressBar(task, output.err())) {
            results = study.apply(progress);
        }
        saveAndPrint(results);
    }

    /**
     * Returns the path of a file in the folder. The folder is created only now, so that a study that fails leaves
     * nothing behind.
     */
    Path pathInFolder(String name) {
        try {
            Path file = Objects.requireNonNull(folder).resolve(name);
            Files.createDirectories(file.resolveSibling(""));
            return file;
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot create " + folder + ". Check that its disk is writable and has room.", e);
        }
    }

    private void saveAndPrint(StudyResults results) {
        results.json().put("study", studyName()).put("version", FORMAT_VERSION);
        results.mentionFile("report", "Report", pathInFolder("report.html"));
        results.finish(commandLine(), (name, text) -> OutputFiles.writeNew(pathInFolder(name), text));
        if (output.json) {
            output.printJson(results.json());
        } else {
            results.summaryTables().forEach(output::printTable);
            results.summaryLines().forEach(line -> output.printLine("%s", line));
        }
    }

    /** Returns the command as a POSIX shell would take it, with the options that came from a settings file. */
    private String commandLine() {
        CommandSpec root = output.spec.commandLine().getCommandSpec().root();
        return Stream.concat(Stream.of(root.name()), root.commandLine().getParseResult().originalArgs().stream())
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private String studyName() {
        return output.spec.commandLine().getCommandName();
    }
}
