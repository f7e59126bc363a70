package dev.brace.model.evaluation;

import dev.brace.model.AlertKind;
import dev.brace.model.grading.Grade;
import dev.brace.model.grading.Spans;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How one kind of alert did.
 *
 * @param curve the grades that other thresholds would have had, strictest first
 */
public record Tier(AlertKind kind, Grade grade, List<Part> parts, List<Grade> curve) {
    private static final double MOST_FALSE_PER_MIN = 10;

    /** One block or one person. */
    public record Part(String name, Grade grade) {}

    static Tier of(AlertKind kind, List<Trial> trials, double[] onsetsS, double earlyS) {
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
                .map(Trial::fold)
                .map(fold -> {
                    Spans spans = fold.spans();
                    return new Part(
                            fold.name(), Grade.of(spans.keep(sent), spans.keep(onsetsS), earlyS, spans.seconds() / 60));
                })
                .toList();
        // Fine steps near the threshold and coarse ones far from it serve scores of any size.
        List<Grade> curve = IntStream.rangeClosed(-40, 40)
                .mapToObj(step -> Grade.of(alerts.apply((float) Math.sinh(-step / 8.0)), onsetsS, earlyS, minutes))
                .takeWhile(grade -> grade.falsePerMin() <= MOST_FALSE_PER_MIN)
                .toList();
        return new Tier(kind, Grade.of(sent, onsetsS, earlyS, minutes), parts, curve);
    }
}
