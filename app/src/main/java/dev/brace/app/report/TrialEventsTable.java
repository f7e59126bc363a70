package dev.brace.app.report;

import dev.brace.app.trial.Slip;
import dev.brace.app.trial.Trial;
import dev.brace.app.trial.TrialAlert;
import dev.brace.io.format.file.FileText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a trial as a BIDS events file, with onsets in seconds from the recording's first sample. */
public final class TrialEventsTable {
    private static final String MISSING = "n/a";

    private record Row(double onsetS, double durationS, String type, String value, double responseS) {
        Row(double onsetS, String type, String value) {
            this(onsetS, 0, type, value, Double.NaN);
        }

        String line() {
            return String.join("\t", seconds(onsetS), seconds(durationS), text(type), text(value), seconds(responseS))
                    + "\n";
        }
    }

    private TrialEventsTable() {}

    public static String tsv(Trial trial, String event) {
        List<Row> rows = new ArrayList<>();
        trial.states()
                .forEach(span -> rows.add(new Row(
                        span.fromS(),
                        span.toS() - span.fromS(),
                        "state_" + span.state(),
                        span.description(),
                        Double.NaN)));
        for (Slip slip : trial.slips()) {
            Optional<TrialAlert> hit = trial.hit(slip, TrialAlert.SLIP_KINDS);
            rows.add(new Row(
                    slip.timeS(),
                    0,
                    event,
                    hit.isPresent() ? "found" : trial.whyMissed(slip, TrialAlert.SLIP_KINDS),
                    hit.filter(any -> !slip.byHand())
                            .map(alert -> alert.leftS() - slip.timeS())
                            .orElse(Double.NaN)));
        }
        for (TrialAlert alert : trial.alerts().sent()) {
            rows.add(new Row(
                    alert.leftS(), "sent_" + alert.kind().id(), alert.isFalse(trial.slips()) ? "false alert" : ""));
            alert.answers()
                    .forEach(answer ->
                            rows.add(new Row(answer.timeS(), "controller_" + answer.outcome(), answer.controller())));
        }
        trial.alerts()
                .withheld()
                .forEach(alert -> rows.add(
                        new Row(alert.timeS(), "withheld_" + alert.kind().id(), trial.whyWithheld(alert))));
        trial.remarks()
                .forEach(
                        remark -> rows.add(new Row(remark.timeS(), remark.kind().id(), remark.text())));
        return rows.stream()
                .sorted(Comparator.comparingDouble(Row::onsetS))
                .map(Row::line)
                .collect(Collectors.joining("", "onset\tduration\ttrial_type\tvalue\tresponse_time\n", ""));
    }

    private static String seconds(double value) {
        return Double.isNaN(value) ? MISSING : Table.formatNumber(value, 4);
    }

    /** A tab or a line break would start a new cell, and a leading double quote would hide those that follow. */
    private static String text(String value) {
        return value.isEmpty()
                ? MISSING
                : Table.notAFormula(FileText.printable(value).replace('"', '\''));
    }
}
