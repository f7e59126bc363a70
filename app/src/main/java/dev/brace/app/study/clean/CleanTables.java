package dev.brace.app.study.clean;

import static dev.brace.app.report.Table.formatNumber;

import dev.brace.app.report.Table;
import dev.brace.dsp.ica.ComponentScores;
import java.util.List;
import java.util.function.Function;

/** Builds the cleaning study's tables, for the terminal, the HTML page and the CSV files. */
record CleanTables(CleanedEeg cleaning) {
    List<Table> summary() {
        MethodResult chosen = cleaning.chosen();
        return chosen.removed().isEmpty()
                ? List.of(methods())
                : List.of(methods(), components(List.of(chosen), MethodResult::removed));
    }

    Table methods() {
        Table table = Table.of(
                2,
                "method",
                "saved",
                "components",
                "removed",
                "mean r",
                "least r",
                "% of channels with r > " + MethodResult.HIGH_CORRELATION);
        for (MethodResult result : cleaning.methodResults()) {
            boolean ica = !result.components().isEmpty();
            table.add(
                    result.method().id(),
                    result.method() == cleaning.plan().method() ? "yes" : "no",
                    ica ? String.valueOf(result.components().size()) : "-",
                    ica ? String.valueOf(result.removed().size()) : "-",
                    formatNumber(result.meanCorrelation(), 3),
                    formatNumber(result.minCorrelation(), 3),
                    formatNumber(100 * result.highCorrelationShare(), 0));
        }
        return table;
    }

    Table channels() {
        Table table = Table.of(
                List.of("channel", "bad because"),
                cleaning.methodResults().stream().map(result -> result.method().id() + " r"));
        List<String> labels = cleaning.before().labels();
        for (int c = 0; c < labels.size(); c++) {
            int channel = c;
            table.add(
                    List.of(labels.get(c), cleaning.badWithReason().getOrDefault(labels.get(c), "")),
                    cleaning.methodResults().stream().mapToDouble(result -> result.correlations()[channel]),
                    3);
        }
        return table;
    }

    Table allComponents() {
        return components(cleaning.methodResults(), MethodResult::components);
    }

    Table components(List<MethodResult> results, Function<MethodResult, List<MethodResult.Component>> selector) {
        Table table = Table.of(
                5,
                "method",
                "component",
                "kind",
                "verdict",
                "peak",
                "% variance",
                "eye",
                "muscle",
                "channel noise",
                "brain");
        for (MethodResult result : results) {
            for (MethodResult.Component component : selector.apply(result)) {
                ComponentScores scores = component.scores();
                table.add(
                        result.method().id(),
                        String.valueOf(component.number()),
                        scores.kind().id(),
                        component.describeDecision(),
                        cleaning.before().labels().get(scores.traits().peak()),
                        formatNumber(100 * component.varianceShare(), 1),
                        formatNumber(scores.eye(), 2),
                        formatNumber(scores.muscle(), 2),
                        formatNumber(scores.channelNoise(), 2),
                        formatNumber(scores.brain(), 2));
            }
        }
        return table;
    }
}
