package dev.brace.app.report;

import dev.brace.model.AlertKind;
import dev.brace.model.training.evaluation.AlertEvaluation;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.Evaluation;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.evaluation.ModelComparison;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.WindowMetrics;
import java.util.List;
import java.util.stream.Stream;

/** Builds the tables of an evaluation, which are the same in the terminal and in the HTML report. */
public final class EvaluationTables {
    private EvaluationTables() {}

    /** Returns the event metrics of each kind of alert, for the detector and the linear baseline. */
    public static Table eventMetrics(BaselineComparison comparison) {
        Table table = newEventTable("detector");
        for (AlertEvaluation detectorTier : comparison.detector().alerts()) {
            for (Evaluation evaluation : comparison.both()) {
                evaluation
                        .alertsOf(detectorTier.kind())
                        .ifPresent(tier -> addRow(table, tier.kind(), evaluation.architecture(), tier.metrics()));
            }
        }
        return table;
    }

    /** Returns the event metrics of each kind of alert, for an old model and for training again. */
    public static Table oldAndNew(ModelComparison comparison) {
        Table table = newEventTable("model");
        for (ModelComparison.OldAndNew pair : comparison.alerts()) {
            addRow(table, pair.kind(), "old", pair.old());
            addRow(table, pair.kind(), "new", pair.retrained());
        }
        return table;
    }

    /** Returns the detector's event metrics for each block or person. */
    public static Table metricsByPart(BaselineComparison comparison) {
        Table table = newEventTable(comparison.split().id());
        comparison
                .detector()
                .alerts()
                .forEach(tier -> tier.folds().forEach(part -> addRow(table, tier.kind(), part.name(), part.metrics())));
        return table;
    }

    public static Table windowMetrics(BaselineComparison comparison) {
        Table table = Table.of(
                4,
                "input",
                "detector",
                "perturbed ms",
                "baseline",
                "accuracy",
                "recall",
                "specificity",
                "precision",
                "F1",
                "MCC",
                "AUC");
        for (Evaluation evaluation : comparison.both()) {
            for (InputEvaluation input : evaluation.inputs()) {
                List<String> names = List.of(
                        input.source().sensor().id(),
                        evaluation.architecture(),
                        input.eventWindows().fromMs() + " to "
                                + input.eventWindows().toMs());
                addRow(table, names, "continuous", input.continuous());
                addRow(table, names, "balanced", input.balanced());
            }
        }
        return table;
    }

    private static Table newEventTable(String secondHeading) {
        return Table.of(
                2,
                "alert",
                secondHeading,
                "detected",
                "95 % interval",
                "false/min",
                "95 % interval",
                "median ms",
                "5th-95th ms");
    }

    private static void addRow(Table table, AlertKind kind, String name, EventMetrics metrics) {
        table.add(
                kind.id(),
                name,
                metrics.detected() + "/" + metrics.events(),
                formatInterval(metrics.sensitivityInterval(), 2),
                Table.formatNumber(metrics.falsePerMin(), 2),
                formatInterval(metrics.falsePerMinInterval(), 2),
                Table.formatNumber(metrics.delayMs(0.5), 0),
                formatInterval(new EventMetrics.Interval(metrics.delayMs(0.05), metrics.delayMs(0.95)), 0));
    }

    private static void addRow(Table table, List<String> names, String comparisonName, WindowMetrics metrics) {
        Stream<String> figures = metrics.byName().values().stream().map(value -> Table.formatNumber(value, 3));
        table.rows()
                .add(Stream.concat(Stream.concat(names.stream(), Stream.of(comparisonName)), figures)
                        .toList());
    }

    static String formatInterval(EventMetrics.Interval interval, int decimals) {
        return !Double.isFinite(interval.high())
                ? "-"
                : Table.formatNumber(interval.low(), decimals) + " to " + Table.formatNumber(interval.high(), decimals);
    }
}
