package dev.brace.model.training.dataset;

import dev.brace.model.training.metrics.TimeSpans;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
        List<Fold> folds = new ArrayList<>();
        double fromS = 0;
        for (int block = 1; block <= blocks; block++) {
            int next = block * onsets.length / blocks;
            double toS = block == blocks ? Double.MAX_VALUE : (onsets[next - 1] + onsets[next]) / 2;
            folds.add(new Fold("block " + block, scope.intersect(TimeSpans.of(fromS, toS))));
            fromS = toS;
        }
        return folds;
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
