package dev.brace.model.sway;

import dev.brace.model.boost.Boosted;
import dev.brace.model.boost.Growth;
import dev.brace.model.boost.Trees;
import dev.brace.model.grading.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** The settings that an inner five-fold search chooses among, and how often the undersampling is repeated. */
public enum Search {
    QUICK(List.of(2, 4), List.of(30, 60, 100), List.of(0.1), 3),
    /** As in Goel et al. 2022. */
    GOEL(List.of(2, 3, 4, 5, 6, 7, 8, 9, 10), List.of(60, 100, 140, 180, 220), List.of(0.001, 0.01, 0.1), 10);

    private static final int FOLDS = 5;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Growth> candidates;

    private final int longest;
    private final int repeats;

    Search(List<Integer> depths, List<Integer> rounds, List<Double> rates, int repeats) {
        candidates = depths.stream()
                .flatMap(depth ->
                        rates.stream().flatMap(rate -> rounds.stream().map(count -> new Growth(depth, count, rate))))
                .toList();
        longest = Collections.max(rounds);
        this.repeats = repeats;
    }

    public int repeats() {
        return repeats;
    }

    /**
     * Undersamples the larger class, and grows trees with the settings whose inner AUC is best; of equals, the
     * simplest.
     */
    Boosted fit(List<Epoch> epochs, List<Measure> measures, long seed) {
        List<Epoch> balanced = balanced(epochs, new Random(seed));
        Map<Growth, Double> auc = new HashMap<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            List<Epoch> taught = new ArrayList<>();
            List<Epoch> held = new ArrayList<>();
            for (int i = 0; i < balanced.size(); i++) {
                (i % FOLDS == fold ? held : taught).add(balanced.get(i));
            }
            for (Growth run : candidates.stream()
                    .filter(growth -> growth.rounds() == longest)
                    .toList()) {
                try (Boosted boosted = grow(taught, measures, run)) {
                    Trees trees = boosted.trees();
                    candidates.stream()
                            .filter(growth -> growth.depth() == run.depth() && growth.rate() == run.rate())
                            .forEach(growth -> auc.merge(
                                    growth,
                                    grade(trees.first(growth.rounds()), held, measures)
                                            .auc(),
                                    Double::sum));
                }
            }
        }
        return grow(
                balanced,
                measures,
                Collections.max(candidates, Comparator.comparingDouble(growth -> auc.getOrDefault(growth, 0.0))));
    }

    static Windows grade(Trees trees, List<Epoch> epochs, List<Measure> measures) {
        return Windows.of(logOdds(trees, epochs, true, measures), logOdds(trees, epochs, false, measures));
    }

    /** Of the N1 epochs, or of the others. */
    static double[] logOdds(Trees trees, List<Epoch> epochs, boolean n1, List<Measure> measures) {
        return Arrays.stream(Epoch.rows(those(epochs, n1), measures))
                .mapToDouble(trees::logOdds)
                .toArray();
    }

    /** As many of each class, one class after the other. */
    static List<Epoch> balanced(List<Epoch> epochs, Random random) {
        List<Epoch> shuffled = new ArrayList<>(epochs);
        Collections.shuffle(shuffled, random);
        List<Epoch> n1s = those(shuffled, true);
        List<Epoch> others = those(shuffled, false);
        int each = Math.min(n1s.size(), others.size());
        return Stream.concat(n1s.stream().limit(each), others.stream().limit(each))
                .toList();
    }

    private static List<Epoch> those(List<Epoch> epochs, boolean n1) {
        return epochs.stream().filter(epoch -> epoch.n1() == n1).toList();
    }

    private static Boosted grow(List<Epoch> epochs, List<Measure> measures, Growth growth) {
        return Boosted.fit(
                Epoch.rows(epochs, measures),
                epochs.stream().mapToInt(epoch -> epoch.n1() ? 1 : 0).toArray(),
                2,
                growth);
    }
}
