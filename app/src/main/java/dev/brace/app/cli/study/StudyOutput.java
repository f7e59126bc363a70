package dev.brace.app.cli.study;

import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.report.StudyResults;
import dev.brace.dsp.signal.BadInputException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The new folder that a study fills: {@code results.json}, its tables as CSV, and {@code report.html}. */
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

    /** Checks, before the long work, that the folder can be made. */
    void check() {
        folder = out != null ? out : OutputFiles.unused(name(), "");
        OutputFiles.require(folder);
    }

    /** Where to write one more file. The folder is made only now, so a study that fails leaves nothing. */
    Path file(String name) {
        try {
            return Files.createDirectories(Objects.requireNonNull(folder)).resolve(name);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot create " + folder + ". Check that its disk is writable and has room.", e);
        }
    }

    /** Saves them, and prints the summary or the JSON. */
    void publish(StudyResults results) {
        Path report = file("report.html");
        results.json().put("study", name()).put("version", FORMAT_VERSION).put("report", report.toString());
        OutputFiles.write(file("results.json"), results.json().toPrettyString() + "\n");
        results.files().forEach((name, table) -> OutputFiles.write(file(name + ".csv"), table.csv()));
        OutputFiles.write(report, results.page().html());
        if (output.json) {
            output.json(results.json());
        } else {
            results.summary().forEach(output::table);
            results.notes().forEach(note -> output.line("%s", note));
            output.line("Report: %s", report);
        }
    }

    private String name() {
        return output.spec.commandLine().getCommandName();
    }
}
