package dev.brace.model.detector.rule;

import dev.brace.model.file.ChecksummedFile;
import dev.brace.model.inference.trees.BoostedTrees;

/**
 * Boosted trees that predict an N1 from {@link SwayMeasure#FROM_PLATE}. Head acceleration is left out, so that the live
 * rule waits for no second stream.
 *
 * @param threshold the log-odds at which the rule alerts
 */
public record SwayPredictor(BoostedTrees trees, float threshold) {
    public static final ChecksummedFile<SwayPredictor> FILE =
            new ChecksummedFile<>(SwayPredictor.class, "brace-sway", 1, "sway predictor", "brace study sway");

    public SwayPredictor {
        if (trees.classes() != 2 || trees.features() != SwayMeasure.FROM_PLATE.size() || !Float.isFinite(threshold)) {
            throw new IllegalArgumentException("the trees do not take the plate's measures");
        }
    }
}
