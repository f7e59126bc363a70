package dev.brace.model.study.state;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.file.ChecksummedFile;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.study.boost.XgboostClassifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Classifies gait cycles as stable or unstable, by boosted trees on selected features. Scoring needs no native library.
 */
public final class GaitStabilityModel {
    private static final ChecksummedFile<Stored> FILE =
            new ChecksummedFile<>(Stored.class, "brace-gait", 1, "gait-stability model", "brace study classify --save");

    /** Holds the contents of the model file. */
    record Stored(
            List<String> channels,
            FeatureExtractor features,
            List<String> classes,
            List<String> unstable,
            SelectedFeatureScaler reduction,
            BoostedTrees trees) {
        Stored {
            int width = channels.size() * features.names().size();
            if (trees.classes() != classes.size()
                    || unstable.isEmpty()
                    || !classes.containsAll(unstable)
                    || trees.features() != reduction.columns().length
                    || Arrays.stream(reduction.columns()).anyMatch(column -> column < 0 || column >= width)) {
                throw new IllegalArgumentException("its channels, features, classes and trees do not agree");
            }
        }
    }

    private final Stored stored;

    private GaitStabilityModel(Stored stored) {
        this.stored = stored;
    }

    /**
     * Fits the plan's feature selection and XGBoost to all the examples. {@code unstable} names some of the plan's
     * classes.
     */
    public static GaitStabilityModel fit(
            List<LabelledSegment> cycles,
            List<String> channels,
            FeatureExtractor features,
            CrossValidation plan,
            List<String> unstable) {
        SelectedFeatureScaler reduction = SelectedFeatureScaler.fit(cycles, plan.selected());
        try (XgboostClassifier boosted =
                plan.fitXgboost(reduction.transformAll(cycles), LabelledSegment.labels(cycles))) {
            return new GaitStabilityModel(
                    new Stored(channels, features, plan.classes(), unstable, reduction, boosted.exportTrees()));
        }
    }

    /** Returns whether the file begins like a gait-stability model, even if it is incomplete. */
    public static boolean matches(Path file) {
        return FILE.matches(file);
    }

    public static GaitStabilityModel read(Path file) {
        return new GaitStabilityModel(FILE.read(file));
    }

    /** Writes the model, and refuses to overwrite a file. */
    public void write(Path file) {
        FILE.write(stored, file);
    }

    /** Returns the EEG channel labels, in the order that a cycle must have. */
    public List<String> channels() {
        return stored.channels;
    }

    /**
     * Returns the summed probability of the unstable classes, from 0 to 1. It allocates, and threads may call it
     * concurrently.
     */
    public double instability(Segment cycle) {
        if (cycle.byChannel().length != stored.channels.size()) {
            throw new IllegalArgumentException(cycle.byChannel().length + " channels for a model of " + channels());
        }
        double[] byClass = new double[stored.classes.size()];
        stored.trees.probabilities(
                stored.reduction.transform(LabelledSegment.extractFeatures(cycle, stored.features)), byClass);
        return Math.min(
                1,
                stored.unstable.stream()
                        .mapToDouble(name -> byClass[stored.classes.indexOf(name)])
                        .sum());
    }
}
