package dev.brace.model.study.sway;

import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.detector.rule.SwayPredictor;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.study.boost.BoostingSettings;
import dev.brace.model.study.boost.XgboostClassifier;
import dev.brace.model.training.metrics.WindowMetrics;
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
public enum GridSearch {
    QUICK(List.of(2, 4), List.of(30, 60, 100), List.of(0.1), 3),
    /** This is the grid of Goel et al. 2022. */
    GOEL(List.of(2, 3, 4, 5, 6, 7, 8, 9, 10), List.of(60, 100, 140, 180, 220), List.of(0.001, 0.01, 0.1), 10);

    private static final int FOLDS = 5;

    /** At even odds, a predictor that runs every 10 ms would alert almost all the time. */
    private static final double SPECIFICITY = 0.95;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<BoostingSettings> candidates;

    private final int longest;
    private final int repeats;

    GridSearch(List<Integer> depths, List<Integer> rounds, List<Double> rates, int repeats) {
        candidates = depths.stream()
                .flatMap(depth -> rates.stream()
                        .flatMap(rate -> rounds.stream().map(count -> new BoostingSettings(depth, count, rate))))
                .toList();
        longest = Collections.max(rounds);
        this.repeats = repeats;
    }

    public int repeats() {
        return repeats;
    }

    /** Trains a predictor for the live rule on {@link SwayCrossValidation#usable} epochs. */
    public SwayPredictor trainPredictor(List<SwayEpoch> epochs) {
        try (XgboostClassifier boosted = fit(epochs, SwayMeasure.FROM_PLATE, 0)) {
            BoostedTrees trees = boosted.exportTrees();
            double[] controls = logOdds(trees, epochs, false, SwayMeasure.FROM_PLATE);
            Arrays.sort(controls);
            return new SwayPredictor(trees, (float) Math.max(0, controls[(int) (SPECIFICITY * controls.length)]));
        }
    }

    /**
     * Undersamples the larger class, and fits trees with the settings whose inner AUC is best. A tie goes to the
     * simplest.
     */
    XgboostClassifier fit(List<SwayEpoch> epochs, List<SwayMeasure> measures, long seed) {
        List<SwayEpoch> balanced = balanced(epochs, new Random(seed));
        Map<BoostingSettings, Double> auc = new HashMap<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            List<SwayEpoch> training = new ArrayList<>();
            List<SwayEpoch> heldOut = new ArrayList<>();
            for (int i = 0; i < balanced.size(); i++) {
                (i % FOLDS == fold ? heldOut : training).add(balanced.get(i));
            }
            for (BoostingSettings run : candidates.stream()
                    .filter(growth -> growth.rounds() == longest)
                    .toList()) {
                try (XgboostClassifier boosted = fitTrees(training, measures, run)) {
                    BoostedTrees trees = boosted.exportTrees();
                    candidates.stream()
                            .filter(growth -> growth.depth() == run.depth() && growth.rate() == run.rate())
                            .forEach(growth -> auc.merge(
                                    growth,
                                    evaluate(trees.firstRounds(growth.rounds()), heldOut, measures)
                                            .auc(),
                                    Double::sum));
                }
            }
        }
        return fitTrees(
                balanced,
                measures,
                Collections.max(candidates, Comparator.comparingDouble(growth -> auc.getOrDefault(growth, 0.0))));
    }

    static WindowMetrics evaluate(BoostedTrees trees, List<SwayEpoch> epochs, List<SwayMeasure> measures) {
        return WindowMetrics.of(logOdds(trees, epochs, true, measures), logOdds(trees, epochs, false, measures));
    }

    /** Returns the log-odds of the N1 epochs, or of the others. */
    static double[] logOdds(BoostedTrees trees, List<SwayEpoch> epochs, boolean n1, List<SwayMeasure> measures) {
        return Arrays.stream(SwayEpoch.rows(ofClass(epochs, n1), measures))
                .mapToDouble(trees::logOdds)
                .toArray();
    }

    /** Returns equally many epochs of each class, one class after the other. */
    static List<SwayEpoch> balanced(List<SwayEpoch> epochs, Random random) {
        List<SwayEpoch> shuffled = new ArrayList<>(epochs);
        Collections.shuffle(shuffled, random);
        List<SwayEpoch> n1s = ofClass(shuffled, true);
        List<SwayEpoch> others = ofClass(shuffled, false);
        int each = Math.min(n1s.size(), others.size());
        return Stream.concat(n1s.stream().limit(each), others.stream().limit(each))
                .toList();
    }

    private static List<SwayEpoch> ofClass(List<SwayEpoch> epochs, boolean n1) {
        return epochs.stream().filter(epoch -> epoch.n1() == n1).toList();
    }

    private static XgboostClassifier fitTrees(
            List<SwayEpoch> epochs, List<SwayMeasure> measures, BoostingSettings growth) {
        return XgboostClassifier.fit(
                SwayEpoch.rows(epochs, measures),
                epochs.stream().mapToInt(epoch -> epoch.n1() ? 1 : 0).toArray(),
                2,
                growth);
    }
}
