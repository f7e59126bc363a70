package dev.brace.model.training.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.TimeSpans;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How one kind of alert did.
 *
 * @param curve the grades that other thresholds would have had, strictest first
 */
public record AlertEvaluation(AlertKind kind, EventMetrics grade, List<Part> parts, List<EventMetrics> curve) {
    private static final double MOST_FALSE_PER_MIN = 10;

    /** One block or one person. */
    public record Part(String name, EventMetrics grade) {}

    static AlertEvaluation of(AlertKind kind, List<FoldResult> trials, double[] onsetsS, double earlyS) {
        double minutes = trials.stream()
                        .mapToDouble(trial -> trial.fold().spans().seconds())
                        .sum()
                / 60;
        Function<Float, double[]> alerts = shift -> trials.stream()
                .flatMapToDouble(t -> Arrays.stream(t.alerts(kind, shift)))
                .sorted()
                .toArray();
        double[] sent = alerts.apply(0f);
        List<Part> parts = trials.stream()
                .map(FoldResult::fold)
                .map(fold -> {
                    TimeSpans spans = fold.spans();
                    return new Part(
                            fold.name(), EventMetrics.of(spans.keep(sent), spans.keep(onsetsS), earlyS, spans.seconds() / 60));
                })
                .toList();
        // Fine steps near the threshold and coarse ones far from it serve scores of any size.
        List<EventMetrics> curve = IntStream.rangeClosed(-40, 40)
                .mapToObj(step -> EventMetrics.of(alerts.apply((float) Math.sinh(-step / 8.0)), onsetsS, earlyS, minutes))
                .takeWhile(grade -> grade.falsePerMin() <= MOST_FALSE_PER_MIN)
                .toList();
        return new AlertEvaluation(kind, EventMetrics.of(sent, onsetsS, earlyS, minutes), parts, curve);
    }
}
