package dev.brace.model.training.dataset;

import dev.brace.model.training.metrics.TimeSpans;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A named share of a corpus, to hold out whole. */
public record Fold(String name, TimeSpans spans) {
    /** The usual number of blocks. */
    public static final int BLOCKS = 4;

    /** Longer than a window and than an event's aftermath, so that nothing is on both sides of a cut. */
    private static final double GUARD_S = 1;

    /** What may be learnt from while this fold is held out. */
    public TimeSpans rest(TimeSpans scope) {
        return scope.minus(spans.widened(GUARD_S));
    }

    /** Unbroken blocks with equal numbers of events, cut half-way between two events. */
    public static List<Fold> blocks(Dataset corpus, TimeSpans scope, int count) {
        double[] onsets = scope.keep(corpus.onsetsS());
        int blocks = Math.max(1, Math.min(count, onsets.length));
        List<Fold> folds = new ArrayList<>();
        double fromS = 0;
        for (int block = 1; block <= blocks; block++) {
            int next = block * onsets.length / blocks;
            double toS = block == blocks ? Double.MAX_VALUE : (onsets[next - 1] + onsets[next]) / 2;
            folds.add(new Fold("block " + block, scope.within(TimeSpans.of(fromS, toS))));
            fromS = toS;
        }
        return folds;
    }

    /** One fold for each person, where the files of one folder are one person's. */
    public static List<Fold> people(Dataset corpus, TimeSpans scope) {
        List<String> people =
                People.of(corpus.parts().stream().map(Dataset.Part::name).toList());
        Map<String, TimeSpans> byPerson = new LinkedHashMap<>();
        for (int i = 0; i < people.size(); i++) {
            byPerson.merge(people.get(i), corpus.parts().get(i).spans().within(scope), TimeSpans::plus);
        }
        return byPerson.entrySet().stream()
                .filter(entry -> entry.getValue().seconds() > 0)
                .map(entry -> new Fold(entry.getKey(), entry.getValue()))
                .toList();
    }
}
