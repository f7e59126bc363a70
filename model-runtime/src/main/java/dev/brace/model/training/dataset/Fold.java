package dev.brace.model.training.dataset;

import dev.brace.model.training.metrics.TimeSpans;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A named part of a dataset that is held out as a whole. */
public record Fold(String name, TimeSpans spans) {
    /** The usual number of blocks. */
    public static final int BLOCKS = 4;

    /**
     * The guard is longer than a window and than the response to an event, so that nothing is on both sides of a cut.
     */
    private static final double GUARD_S = 1;

    /** Returns the time that may be trained on while this fold is held out. */
    public TimeSpans trainingSpans(TimeSpans scope) {
        return scope.minus(spans.widened(GUARD_S));
    }

    /** Returns unbroken blocks with equal numbers of events, cut half-way between two events. */
    public static List<Fold> blocks(Dataset dataset, TimeSpans scope, int count) {
        double[] onsets = scope.filter(dataset.onsetsS());
        int blocks = Math.max(1, Math.min(count, onsets.length));
        return cutAt(
                scope,
                IntStream.range(1, blocks)
                        .map(block -> block * onsets.length / blocks)
                        .mapToDouble(next -> (onsets[next - 1] + onsets[next]) / 2)
                        .toArray());
    }

    /** Returns unbroken blocks of equal length, for a dataset with too few events to cut it by. */
    public static List<Fold> equalTimes(Dataset dataset, TimeSpans scope, int count) {
        InputSeries series = dataset.series().get(0);
        int[] steps = series.steps(scope);
        return cutAt(
                scope,
                IntStream.range(1, steps.length < count ? 1 : count)
                        .mapToDouble(block -> series.timesS()[steps[block * steps.length / count]])
                        .toArray());
    }

    private static List<Fold> cutAt(TimeSpans scope, double[] cutsS) {
        return IntStream.rangeClosed(0, cutsS.length)
                .mapToObj(i -> new Fold(
                        "block " + (i + 1),
                        scope.intersect(TimeSpans.of(
                                i == 0 ? 0 : cutsS[i - 1], i == cutsS.length ? Double.MAX_VALUE : cutsS[i]))))
                .toList();
    }

    /** Returns one fold for each person. The files of one folder are one person's. */
    public static List<Fold> people(Dataset dataset, TimeSpans scope) {
        List<String> people =
                People.of(dataset.parts().stream().map(Dataset.FileSpan::name).toList());
        Map<String, TimeSpans> byPerson = new LinkedHashMap<>();
        for (int i = 0; i < people.size(); i++) {
            byPerson.merge(people.get(i), dataset.parts().get(i).spans().intersect(scope), TimeSpans::plus);
        }
        return byPerson.entrySet().stream()
                .filter(entry -> entry.getValue().seconds() > 0)
                .map(entry -> new Fold(entry.getKey(), entry.getValue()))
                .toList();
    }
}
