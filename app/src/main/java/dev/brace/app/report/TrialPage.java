package dev.brace.app.report;

import dev.brace.app.trial.SignalExcerpts;
import dev.brace.app.trial.Slip;
import dev.brace.app.trial.Trial;
import dev.brace.app.trial.TrialAlert;
import dev.brace.app.trial.TrialReport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Builds the HTML page of {@code brace report}. */
public final class TrialPage {
    private TrialPage() {}

    public static String html(TrialReport report) {
        Set<String> participants = report.evidence().keySet();
        HtmlPage page = new HtmlPage("What Brace sent: "
                        + (participants.size() == 1
                                ? participants.iterator().next()
                                : participants.size() + " participants"))
                .paragraph(TrialTables.summary(report.total()));
        report.warnings().forEach(warning -> page.paragraph("Warning: " + warning));
        page.table(TrialTables.overview(report))
                .paragraph("A '" + report.event()
                        + "' marker counts as found if an alert was sent up to 400 ms after it, and as missed otherwise, whatever the state was."
                        + " The rate of false alerts is over the time in which alerts could be sent. The intervals are exact"
                        + (participants.size() == 1
                                ? "."
                                : ", and those for everyone treat each slip as independent."));
        if (report.trials().stream().flatMap(trial -> trial.slips().stream()).anyMatch(Slip::byHand)) {
            page.paragraph("A slip that was marked by hand is found by an alert up to " + Slip.REACTION_S
                    + " s before the key press. Its delays are from the key press, and are left out of the totals.");
        }
        page.heading("Did n1 come from the brain?");
        report.evidence()
                .forEach((code, evidence) -> page.paragraph(
                        (participants.size() == 1 ? "" : code + ": ") + String.join(" ", evidence.sentences())));
        for (int i = 0; i < report.trials().size(); i++) {
            addTrial(page, report.trials().get(i), report.excerpts().get(i));
        }
        return page.paragraph("Brace is a research tool, not a medical device.").html();
    }

    private static void addTrial(HtmlPage page, Trial trial, List<List<SignalExcerpts.Row>> excerpts) {
        List<TrialAlert> falseAlerts = trial.falseAlerts();
        page.heading(trial.participant() + ": " + Path.of(trial.file()).getFileName())
                .figure(new TrialTimeline(trial))
                .section("Slips", TrialTables.slips(trial))
                .section("False alerts", TrialTables.falseAlerts(trial))
                .plots(IntStream.range(0, excerpts.size())
                        .mapToObj(i -> excerptPlot(falseAlerts.get(i), excerpts.get(i)))
                        .toList())
                .section("Settings and notes", TrialTables.remarks(trial))
                .section("States", TrialTables.states(trial));
    }

    /** Each row fills its own band, and its name gives the range that the band covers. */
    private static Plot excerptPlot(TrialAlert alert, List<SignalExcerpts.Row> rows) {
        List<DoubleSummaryStatistics> ranges = rows.stream()
                .map(row -> Arrays.stream(row.values()).filter(Double::isFinite).summaryStatistics())
                .toList();
        double reachMs = 1e3 * SignalExcerpts.REACH_S;
        Plot plot = new Plot(
                "The false " + alert.kind().id() + " alert at " + TrialTables.clock(alert.timeS())
                        + ". Each row has its own scale, and gives its range.",
                new Plot.Axis("ms after the alert", -reachMs, reachMs),
                Plot.Axis.bands(IntStream.range(0, rows.size())
                        .mapToObj(r -> describe(rows.get(r), ranges.get(r)))
                        .toList()));
        for (int r = 0; r < rows.size(); r++) {
            double[] values = rows.get(r).values();
            double bottom = r + 0.95;
            double low = ranges.get(r).getMin();
            double scale = 0.9 / Math.max(Double.MIN_NORMAL, ranges.get(r).getMax() - low);
            plot.line(
                    "signal",
                    IntStream.range(0, values.length)
                            .mapToDouble(bin -> 1e3 * SignalExcerpts.BIN_S * (bin + 0.5) - reachMs)
                            .toArray(),
                    Arrays.stream(values)
                            .map(value -> bottom - scale * (value - low))
                            .toArray());
        }
        return plot.verticalLine("supported", 0);
    }

    private static String describe(SignalExcerpts.Row row, DoubleSummaryStatistics range) {
        return row.name() + ", "
                + (range.getCount() == 0
                        ? "none"
                        : (SvgBuilder.formatNumber(range.getMax() - range.getMin(), 2) + " " + row.unit()).strip());
    }
}
