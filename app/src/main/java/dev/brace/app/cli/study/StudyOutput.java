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

/** Writes a study's results into a new folder: {@code results.json}, the tables as CSV, and {@code report.html}. */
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

    /** Chooses the folder and checks that it can be created, so that a mistake is found before the long work. */
    void chooseFolder() {
        folder = out != null ? out : OutputFiles.unusedPath(studyName(), "");
        OutputFiles.requireCreatable(folder);
    }

    /**
     * Returns the path of a file in the folder. The folder is created only now, so that a study that fails leaves
     * nothing behind.
     */
    Path pathInFolder(String name) {
        try {
            return Files.createDirectories(Objects.requireNonNull(folder)).resolve(name);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot create " + folder + ". Check that its disk is writable and has room.", e);
        }
    }

    /** Saves the results, and prints their summary or their JSON. */
    void saveAndPrint(StudyResults results) {
        Path report = pathInFolder("report.html");
        results.json().put("study", studyName()).put("version", FORMAT_VERSION).put("report", report.toString());
        OutputFiles.writeNew(pathInFolder("results.json"), results.json().toPrettyString() + "\n");
        results.csvTables().forEach((name, table) -> OutputFiles.writeNew(pathInFolder(name + ".csv"), table.toCsv()));
        OutputFiles.writeNew(report, results.page().html());
        if (output.json) {
            output.printJson(results.json());
        } else {
            results.summaryTables().forEach(output::printTable);
            results.notes().forEach(note -> output.printLine("%s", note));
            output.printLine("Report: %s", report);
        }
    }

    private String studyName() {
        return output.spec.commandLine().getCommandName();
    }
}
