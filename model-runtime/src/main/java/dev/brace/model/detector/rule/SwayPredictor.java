package dev.brace.model.detector.rule;

import dev.brace.model.file.ChecksummedFile;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.study.boost.XgboostClassifier;
import dev.brace.model.study.sway.GridSearch;
import dev.brace.model.study.sway.SwayCrossValidation;
import dev.brace.model.study.sway.SwayEpoch;
import java.util.Arrays;
import java.util.List;

/**
 * Boosted trees that predict an N1 from {@link SwayMeasure#FROM_PLATE}. Head acceleration is left out, so that the live
 * rule waits for no second stream.
 *
 * @param threshold the log-odds at which the rule alerts
 */
public record SwayPredictor(BoostedTrees trees, float threshold) {
    public static final ChecksummedFile<SwayPredictor> FILE =
            new ChecksummedFile<>(SwayPredictor.class, "brace-sway", 1, "sway predictor", "brace study sway");

    /** At even odds, a predictor that runs every 10 ms would alert almost all the time. */
    private static final double SPECIFICITY = 0.95;

    public SwayPredictor {
        if (trees.classes() != 2 || trees.features() != SwayMeasure.FROM_PLATE.size() || !Float.isFinite(threshold)) {
            throw new IllegalArgumentException("the trees do not take the plate's measures");
        }
    }

    /** From {@link SwayCrossValidation#usable} epochs. */
    public static SwayPredictor train(List<SwayEpoch> epochs, GridSearch search) {
        try (XgboostClassifier boosted = search.fit(epochs, SwayMeasure.FROM_PLATE, 0)) {
            BoostedTrees trees = boosted.exportTrees();
            double[] controls = GridSearch.logOdds(trees, epochs, false, SwayMeasure.FROM_PLATE);
            Arrays.sort(controls);
            return new SwayPredictor(trees, (float) Math.max(0, controls[(int) (SPECIFICITY * controls.length)]));
        }
    }
}
