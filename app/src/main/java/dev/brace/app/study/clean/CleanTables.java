package dev.brace.app.study.clean;

import dev.brace.app.report.Table;
import dev.brace.dsp.ica.ComponentScores;

import static dev.brace.app.report.Table.number;

import java.util.List;
import java.util.function.Function;

/** The study's tables, for the terminal, the page and CSV alike. */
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
                "% of channels with r > " + MethodResult.FAITHFUL);
        for (MethodResult attempt : cleaning.attempts()) {
            boolean ica = !attempt.components().isEmpty();
            table.add(
                    attempt.method().id(),
                    attempt.method() == cleaning.plan().method() ? "yes" : "no",
                    ica ? String.valueOf(attempt.components().size()) : "-",
                    ica ? String.valueOf(attempt.removed().size()) : "-",
                    number(attempt.meanCorrelation(), 3),
                    number(attempt.leastCorrelation(), 3),
                    number(100 * attempt.faithfulShare(), 0));
        }
        return table;
    }

    Table channels() {
        Table table = Table.of(
                List.of("channel", "bad because"),
                cleaning.attempts().stream().map(attempt -> attempt.method().id() + " r"));
        List<String> labels = cleaning.before().labels();
        for (int c = 0; c < labels.size(); c++) {
            int channel = c;
            table.add(
                    List.of(labels.get(c), cleaning.badWithReason().getOrDefault(labels.get(c), "")),
                    cleaning.attempts().stream().mapToDouble(attempt -> attempt.correlations()[channel]),
                    3);
        }
        return table;
    }

    Table allComponents() {
        return components(cleaning.attempts(), MethodResult::components);
    }

    Table components(List<MethodResult> attempts, Function<MethodResult, List<MethodResult.Component>> which) {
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
        for (MethodResult attempt : attempts) {
            for (MethodResult.Component component : which.apply(attempt)) {
                ComponentScores scores = component.scores();
                table.add(
                        attempt.method().id(),
                        String.valueOf(component.number()),
                        scores.kind().id(),
                        component.verdict(),
                        cleaning.before().labels().get(scores.traits().peak()),
                        number(100 * component.varianceShare(), 1),
                        number(scores.eye(), 2),
                        number(scores.muscle(), 2),
                        number(scores.channelNoise(), 2),
                        number(scores.brain(), 2));
            }
        }
        return table;
    }
}
