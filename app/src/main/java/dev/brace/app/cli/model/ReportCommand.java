package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.cli.options.OpenRecordings;
import dev.brace.app.cli.options.OutputFiles;
import dev.brace.app.report.TrialEventsTable;
import dev.brace.app.report.TrialJson;
import dev.brace.app.report.TrialPage;
import dev.brace.app.report.TrialTables;
import dev.brace.app.trial.TrialReport;
import dev.brace.io.format.RecordingFiles;
import dev.brace.io.format.file.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = {
            "Reports what the daemon really sent in recorded trials, slip by slip, as an HTML page.",
            "Beside it go a CSV table of the participants, and a BIDS events table for each recording."
        },
        footer = {
            "",
            "Examples:",
            "  brace report P01/P01-trial-01.xdf --event slip",
            "  brace report */*-trial-*.xdf --event slip --out study.html"
        })
public final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "RECORDING", arity = "1..*", description = "Recordings from 'brace run'.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--event", required = true, paramLabel = "LABEL", description = "The marker at each perturbation.")
    String event = "";

    @Option(
            names = "--sham",
            paramLabel = "LABEL",
            description = "The marker at each knock without a slip. Default: ${DEFAULT-VALUE}.")
    String sham = "sham";

    @Option(
            names = "--out",
            paramLabel = "FILE.html",
            description = "The page to create. Default: report.html, numbered if that exists.")
    @Nullable
    Path out;

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public void run() {
        Path page = out != null ? out : OutputFiles.unusedPath("report", ".html");
        OutputFiles.requireCreatable(page);
        TrialReport report;
        try (OpenRecordings opened = OpenRecordings.open(files, RecordingFiles::open)) {
            report = TrialReport.of(opened.recordings(), event, sham);
        }
        List<Path> eventTables = report.trials().stream()
                .map(trial -> writeBeside(
                        page,
                        files.size() == 1 ? "" : "_" + FileNames.stem(Path.of(trial.file())),
                        "_events.tsv",
                        TrialEventsTable.tsv(trial, event)))
                .toList();
        Path table = writeBeside(
                page, "", ".csv", TrialTables.participantsAsNumbers(report).toCsv());
        OutputFiles.writeNew(page, TrialPage.html(report));

        report.warnings().forEach(output::warn);
        if (output.json) {
            ObjectNode json =
                    TrialJson.of(report).put("report", page.toString()).put("table", table.toString());
            eventTables.stream().map(Path::toString).forEach(json.putArray("events_tables")::add);
            output.printJson(json);
            return;
        }
        output.printTable(TrialTables.overview(report));
        output.printLine("%s", TrialTables.summary(report.total()));
        report.evidence()
                .forEach((code, evidence) -> output.printLine("%s: %s", code, String.join(" ", evidence.sentences())));
        output.printLine(
                "Report: %s, with %s and %d events table(s) beside it", page, table.getFileName(), eventTables.size());
    }

    /** Writes a file that is named after the page, and numbered if that name is taken. */
    private static Path writeBeside(Path page, String infix, String ending, String text) {
        Path file = FileNames.unusedPath(page.resolveSibling(""), FileNames.stem(page) + infix, ending);
        OutputFiles.writeNew(file, text);
        return file;
    }
}
