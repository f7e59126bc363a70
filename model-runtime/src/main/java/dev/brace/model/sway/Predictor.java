package dev.brace.model.sway;

import dev.brace.model.boost.Boosted;
import dev.brace.model.boost.Trees;
import dev.brace.model.file.SealedFile;
import java.util.Arrays;
import java.util.List;

/**
 * Trees that foresee an N1 from {@link Measure#OF_THE_PLATE}. The head is left out, so that live it waits for no second
 * stream.
 *
 * @param threshold the log-odds at which it alerts
 */
public record Predictor(Trees trees, float threshold) {
    public static final SealedFile<Predictor> FILE =
            new SealedFile<>(Predictor.class, "brace-sway", 1, "sway predictor", "brace study sway");

    /** At even odds, a predictor that is asked every 10 ms would hardly ever be silent. */
    private static final double SPECIFICITY = 0.95;

    public Predictor {
        if (trees.classes() != 2 || trees.features() != Measure.OF_THE_PLATE.size() || !Float.isFinite(threshold)) {
            throw new IllegalArgumentException("the trees do not take the plate's measures");
        }
    }

    /** From {@link Skill#usable} epochs. */
    public static Predictor train(List<Epoch> epochs, Search search) {
        try (Boosted boosted = search.fit(epochs, Measure.OF_THE_PLATE, 0)) {
            Trees trees = boosted.trees();
            double[] controls = Search.logOdds(trees, epochs, false, Measure.OF_THE_PLATE);
            Arrays.sort(controls);
            return new Predictor(trees, (float) Math.max(0, controls[(int) (SPECIFICITY * controls.length)]));
        }
    }
}
