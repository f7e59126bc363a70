package dev.brace.model.training.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.Coverage;
import dev.brace.model.training.CoverageCounter;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The results for one kind of alert.
 *
 * @param curve the metrics at other thresholds, strictest first
 */
public record AlertEvaluation(
        AlertKind kind, EventMetrics metrics, List<FoldMetrics> folds, List<EventMetrics> curve, Coverage coverage) {
    private static final double MAX_FALSE_PER_MIN = 10;

    /** The metrics of one block or one person. */
    public record FoldMetrics(String name, EventMetrics metrics) {}

    static AlertEvaluation of(AlertKind kind, List<FoldResult> results, Dataset dataset, double earlyS) {
        double[] onsetsS = dataset.onsetsS();
        double minutes = results.stream()
                        .mapToDouble(result -> result.fold().spans().seconds())
                        .sum()
                / 60;
        Function<Float, double[]> alerts = shift -> results.stream()
                .flatMapToDouble(t -> Arrays.stream(t.alerts(kind, shift)))
                .sorted()
                .toArray();
        double[] sent = alerts.apply(0f);
        List<FoldMetrics> folds = results.stream()
                .map(FoldResult::fold)
                .map(fold -> {
                    TimeSpans spans = fold.spans();
                    return new FoldMetrics(
                            fold.name(),
                            EventMetrics.of(spans.filter(sent), spans.filter(onsetsS), earlyS, spans.seconds() / 60));
                })
                .toList();
        // The steps are fine near the threshold and coarse far from it, which suits scores of any size.
        List<EventMetrics> curve = IntStream.rangeClosed(-40, 40)
                .mapToObj(
                        step -> EventMetrics.of(alerts.apply((float) Math.sinh(-step / 8.0)), onsetsS, earlyS, minutes))
                .takeWhile(metrics -> metrics.falsePerMin() <= MAX_FALSE_PER_MIN)
                .toList();
        List<ScoreSeries> scores =
                results.stream().flatMap(result -> result.scoresOf(kind)).toList();
        return new AlertEvaluation(
                kind,
                EventMetrics.of(sent, onsetsS, earlyS, minutes),
                folds,
                curve,
                CoverageCounter.count(dataset, onsetsS, scores, sent, earlyS));
    }
}
