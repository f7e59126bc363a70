package dev.brace.app.report;

import dev.brace.model.AlertKind;
import dev.brace.model.training.evaluation.AlertEvaluation;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.Evaluation;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.WindowMetrics;

import java.util.List;
import java.util.stream.Stream;

/** An evaluation's figures as tables, the same on a terminal and on the page. */
public final class EvaluationTables {
    private EvaluationTables() {}

    /** Each kind of alert, beside the baseline. */
    public static Table events(BaselineComparison comparison) {
        Table table = grades("detector");
        for (AlertEvaluation own : comparison.detector().tiers()) {
            for (Evaluation evaluation : comparison.both()) {
                evaluation
                        .tier(own.kind())
                        .ifPresent(tier -> add(table, tier.kind(), evaluation.architecture(), tier.grade()));
            }
        }
        return table;
    }

    /** The detector in each block or person. */
    public static Table parts(BaselineComparison comparison) {
        Table table = grades(comparison.split().id());
        comparison
                .detector()
                .tiers()
                .forEach(tier -> tier.parts().forEach(part -> add(table, tier.kind(), part.name(), part.grade())));
        return table;
    }

    public static Table windows(BaselineComparison comparison) {
        Table table = Table.of(
                4,
                "input",
                "detector",
                "perturbed ms",
                "calm",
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
                        input.look().fromMs() + " to " + input.look().toMs());
                add(table, names, "continuous", input.continuous());
                add(table, names, "balanced", input.balanced());
            }
        }
        return table;
    }

    private static Table grades(String second) {
        return Table.of(
                2,
                "alert",
                second,
                "detected",
                "95 % interval",
                "false/min",
                "95 % interval",
                "median ms",
                "5th-95th ms");
    }

    private static void add(Table table, AlertKind kind, String name, EventMetrics grade) {
        table.add(
                kind.id(),
                name,
                grade.detected() + "/" + grade.events(),
                range(grade.sensitivityInterval(), 2),
                Table.number(grade.falsePerMin(), 2),
                range(grade.falsePerMinInterval(), 2),
                Table.number(grade.delayMs(0.5), 0),
                grade.detected() == 0 ? "-" : range(new EventMetrics.Interval(grade.delayMs(0.05), grade.delayMs(0.95)), 0));
    }

    private static void add(Table table, List<String> names, String which, WindowMetrics windows) {
        Stream<String> figures = windows.figures().values().stream().map(value -> Table.number(value, 3));
        table.rows()
                .add(Stream.concat(Stream.concat(names.stream(), Stream.of(which)), figures)
                        .toList());
    }

    private static String range(EventMetrics.Interval interval, int decimals) {
        return Table.number(interval.low(), decimals) + " to " + Table.number(interval.high(), decimals);
    }
}
