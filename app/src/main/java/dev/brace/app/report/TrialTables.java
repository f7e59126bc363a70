package dev.brace.app.report;

import dev.brace.app.protocol.State;
import dev.brace.app.trial.Slip;
import dev.brace.app.trial.Trial;
import dev.brace.app.trial.TrialAlert;
import dev.brace.app.trial.TrialReport;
import dev.brace.app.trial.TrialTotals;
import dev.brace.model.AlertKind;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Builds the tables of {@code brace report}. */
public final class TrialTables {
    private TrialTables() {}

    /** Returns the totals of one participant, or the table of several. */
    public static Table overview(TrialReport report) {
        return report.evidence().size() == 1 ? totals(report.total()) : participants(report);
    }

    /** Returns the totals for either kind of alert, and then for each kind. */
    private static Table totals(TrialTotals totals) {
        Table table = Table.of(
                1,
                "alert sent",
                "slips found",
                "95 % interval",
                "false",
                "false/min",
                "95 % interval",
                "median ms",
                "5th-95th ms");
        kindsByName(totals).forEach((name, kinds) -> {
            EventMetrics metrics = totals.metrics(kinds);
            table.add(
                    name,
                    metrics.detected() + "/" + metrics.events(),
                    EvaluationTables.formatInterval(metrics.sensitivityInterval(), 2),
                    Integer.toString(metrics.falseAlerts()),
                    Table.formatNumber(metrics.falsePerMin(), 2),
                    EvaluationTables.formatInterval(metrics.falsePerMinInterval(), 2),
                    Table.formatNumber(totals.delayMs(kinds, 0.5), 0),
                    EvaluationTables.formatInterval(
                            new EventMetrics.Interval(totals.delayMs(kinds, 0.05), totals.delayMs(kinds, 0.95)), 0));
        });
        return table;
    }

    /**
     * Returns a row for each participant and kind of alert, and then the same for everyone together if there are
     * several.
     */
    private static Table participants(TrialReport report) {
        Table table = Table.of(
                List.of("participant", "n1 origin", "alert sent"),
                Stream.concat(
                        Stream.of("trials", "minutes", "armed %"),
                        totals(report.total()).header().stream().skip(1)));
        forEachGroup(
                report,
                (group, origin) -> totals(group)
                        .rows()
                        .forEach(row -> table.add(
                                List.of(group.name(), origin, row.get(0)),
                                Stream.concat(
                                        Stream.of(
                                                Integer.toString(group.trials().size()),
                                                Table.formatNumber(group.seconds(span -> true) / 60, 1),
                                                percent(group.share(State.ARMED))),
                                        row.stream().skip(1)))));
        return table;
    }

    /**
     * Returns the rows of {@link #participants} with one number in each cell, for a spreadsheet or a statistics
     * program.
     */
    public static Table participantsAsNumbers(TrialReport report) {
        Table table = Table.of(
                3,
                "participant",
                "n1_origin",
                "alert",
                "trials",
                "slips",
                "found",
                "false_alerts",
                "minutes",
                "armed_share",
                "sensitivity",
                "sensitivity_low",
                "sensitivity_high",
                "false_per_min",
                "false_per_min_low",
                "false_per_min_high",
                "median_delay_ms",
                "p5_delay_ms",
                "p95_delay_ms");
        forEachGroup(
                report,
                (group, origin) -> kindsByName(group).forEach((name, kinds) -> {
                    EventMetrics metrics = group.metrics(kinds);
                    table.add(
                            List.of(group.name(), origin, name),
                            Stream.concat(
                                    Stream.of(
                                                    group.trials().size(),
                                                    metrics.events(),
                                                    metrics.detected(),
                                                    metrics.falseAlerts())
                                            .map(String::valueOf),
                                    DoubleStream.of(
                                                    group.seconds(span -> true) / 60,
                                                    group.share(State.ARMED),
                                                    metrics.detected() / (double) metrics.events(),
                                                    metrics.sensitivityInterval()
                                                            .low(),
                                                    metrics.sensitivityInterval()
                                                            .high(),
                                                    metrics.falsePerMin(),
                                                    metrics.falsePerMinInterval()
                                                            .low(),
                                                    metrics.falsePerMinInterval()
                                                            .high(),
                                                    group.delayMs(kinds, 0.5),
                                                    group.delayMs(kinds, 0.05),
                                                    group.delayMs(kinds, 0.95))
                                            .mapToObj(value -> Table.formatNumber(value, 3))));
                }));
        return table;
    }

    /** Says how much was sent and withheld, and how long the daemon was in each state. */
    public static String summary(TrialTotals totals) {
        String shares = Arrays.stream(State.values())
                .filter(state -> state != State.ARMED && totals.share(state) >= 0.0005)
                .map(state -> ", " + state.id() + " " + percent(totals.share(state)) + " %")
                .collect(Collectors.joining());
        return "Alerts: " + totals.count(Trial::sent) + " sent and "
                + totals.count(trial -> trial.alerts().withheld()) + " withheld. Brace was armed for "
                + percent(totals.share(State.ARMED)) + " % of "
                + Table.formatNumber(totals.seconds(span -> true) / 60, 1) + " minutes" + shares + ".";
    }

    static Table slips(Trial trial) {
        Table table = Table.of(
                Stream.of(
                                Stream.of("slip", "at"),
                                trial.kinds().stream().map(AlertKind::id),
                                Stream.of("controller", "why nothing was sent"))
                        .flatMap(names -> names)
                        .toList(),
                Stream.empty());
        for (Slip slip : trial.slips()) {
            List<String> row = new ArrayList<>(
                    List.of((table.rows().size() + 1) + (slip.byHand() ? ", by hand" : ""), clock(slip.timeS())));
            trial.kinds()
                    .forEach(kind -> row.add(trial.hit(slip, List.of(kind))
                            .map(hit -> after(hit.leftS(), slip.timeS()))
                            .orElse("-")));
            row.add(trial.answerTo(slip)
                    .map(answer -> describe(answer, slip.timeS()))
                    .orElse("-"));
            row.add(
                    trial.hit(slip, TrialAlert.SLIP_KINDS).isEmpty()
                            ? trial.whyMissed(slip, TrialAlert.SLIP_KINDS)
                            : trial.kinds().stream()
                                    .filter(kind ->
                                            trial.hit(slip, List.of(kind)).isEmpty())
                                    .map(kind -> kind.id() + " " + trial.whyMissed(slip, List.of(kind)))
                                    .collect(Collectors.joining()));
            table.rows().add(row);
        }
        return table;
    }

    static Table falseAlerts(Trial trial) {
        Table table = Table.of(3, "at", "alert", "controller");
        trial.falseAlerts()
                .forEach(alert -> table.add(
                        clock(alert.timeS()),
                        alert.kind().id(),
                        alert.answers().isEmpty()
                                ? "-"
                                : alert.answers().stream()
                                        .map(answer -> describe(answer, alert.timeS()))
                                        .collect(Collectors.joining("; "))));
        return table;
    }

    static Table remarks(Trial trial) {
        Table table = Table.of(3, "at", "what", "text");
        trial.remarks()
                .forEach(
                        remark -> table.add(clock(remark.timeS()), remark.kind().id(), remark.text()));
        return table;
    }

    static Table states(Trial trial) {
        Table table = Table.of(3, "from", "lasted", "state");
        trial.states()
                .forEach(span -> table.add(
                        clock(span.fromS()),
                        Table.formatNumber(span.toS() - span.fromS(), 2) + " s",
                        span.description()));
        return table;
    }

    /** Returns the groups of kinds that have totals: {@code any}, and each kind by itself. */
    static Map<String, List<AlertKind>> kindsByName(TrialTotals totals) {
        Map<String, List<AlertKind>> groups = new LinkedHashMap<>(Map.of("any", TrialAlert.SLIP_KINDS));
        totals.kinds().forEach(kind -> groups.put(kind.id(), List.of(kind)));
        return groups;
    }

    static String origin(TrialReport report, TrialTotals participant) {
        return Objects.requireNonNull(report.evidence().get(participant.name()))
                .eeg()
                .map(eeg -> eeg.origin().id())
                .orElse("untested");
    }

    /** Formats a time in a recording as minutes and seconds. */
    static String clock(double timeS) {
        long tenths = Math.round(10 * Math.max(0, timeS));
        return String.format(Locale.ROOT, "%d:%04.1f", tenths / 600, tenths % 600 / 10.0);
    }

    /** Passes on each participant with the origin of their N1, and then everyone together if there are several. */
    private static void forEachGroup(TrialReport report, BiConsumer<TrialTotals, String> action) {
        List<TrialTotals> groups = TrialTotals.byParticipant(report.trials());
        groups.forEach(group -> action.accept(group, origin(report, group)));
        if (groups.size() > 1) {
            action.accept(report.total(), "");
        }
    }

    private static String describe(TrialAlert.Answer answer, double sinceS) {
        return answer.controller() + " " + answer.outcome().replace('_', ' ') + ", " + after(answer.timeS(), sinceS);
    }

    private static String after(double timeS, double sinceS) {
        return Math.round(1e3 * (timeS - sinceS)) + " ms";
    }

    private static String percent(double share) {
        return Table.formatNumber(100 * share, 1);
    }
}
