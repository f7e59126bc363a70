package dev.brace.app.study.clean;

import dev.brace.app.report.ResultColumns;
import dev.brace.app.report.Table;
import dev.brace.dsp.ica.ComponentScores;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds the cleaning study's tables, for the terminal, the HTML page and the CSV files. */
record CleanTables(CleanedEeg cleaning) {

    Table methods() {
        return new ResultColumns<MethodResult>()
                .text("method", "Method", result -> result.method().id())
                .text(
                        "saved",
                        "Saved",
                        result -> result.method() == cleaning.plan().method() ? "yes" : "no")
                .number(
                        "components",
                        "Components",
                        0,
                        result -> result.components().isEmpty()
                                ? Double.NaN
                                : result.components().size())
                .number(
                        "removed",
                        "Removed",
                        0,
                        result -> result.components().isEmpty()
                                ? Double.NaN
                                : result.removed().size())
                .number("mean r", "Mean r", 3, MethodResult::meanCorrelation)
                .number("least r", "Least r", 3, MethodResult::minCorrelation)
                .number(
                        "% of channels with r > " + MethodResult.HIGH_CORRELATION,
                        "Channels with r > " + MethodResult.HIGH_CORRELATION + " (%)",
                        0,
                        result -> 100 * result.highCorrelationShare())
                .table(cleaning.methodResults());
    }

    Table channels() {
        List<String> labels = cleaning.before().labels();
        ResultColumns<Integer> columns = new ResultColumns<Integer>()
                .text("channel", "Channel", labels::get)
                .text(
                        "bad because",
                        "Bad because",
                        c -> cleaning.badWithReason().getOrDefault(labels.get(c), ""));
        cleaning.methodResults()
                .forEach(result -> columns.number(
                        result.method().id() + " r",
                        "Correlation after " + result.method().id(),
                        3,
                        c -> result.correlations()[c]));
        return columns.table(IntStream.range(0, labels.size()).boxed().toList());
    }

    Table components(List<MethodResult> results, Function<MethodResult, List<MethodResult.Component>> selector) {
        record Row(CleaningMethod method, MethodResult.Component component, ComponentScores scores) {}
        return new ResultColumns<Row>()
                .text("method", "Method", row -> row.method.id())
                .text("component", "Component", row -> String.valueOf(row.component.number()))
                .text("kind", "Kind", row -> row.scores.kind().id())
                .text("verdict", "Verdict", row -> row.component.describeDecision())
                .text(
                        "peak",
                        "Strongest at",
                        row -> cleaning.before()
                                .labels()
                                .get(row.scores.traits().peak()))
                .number("% variance", "Variance (%)", 1, row -> 100 * row.component.varianceShare())
                .number("eye", "Eye score", 2, row -> row.scores.eye())
                .number("muscle", "Muscle score", 2, row -> row.scores.muscle())
                .number("channel noise", "Channel-noise score", 2, row -> row.scores.channelNoise())
                .number("brain", "Brain score", 2, row -> row.scores.brain())
                .table(results.stream()
                        .flatMap(result -> selector.apply(result).stream()
                                .map(component -> new Row(result.method(), component, component.scores())))
                        .toList());
    }
}
