package dev.brace.model.study.state;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.file.ChecksummedFile;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.study.boost.XgboostClassifier;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Tells unstable gait cycles from stable ones, by boosted trees on selected features. It needs no native library. */
public final class GaitStabilityModel {
    private static final ChecksummedFile<Stored> FILE =
            new ChecksummedFile<>(Stored.class, "brace-gait", 1, "gait-stability model", "brace study classify --save");

    /** What the file holds. */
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

    /** Fits the plan's selection and its XGBoost to all the examples. {@code unstable} names some of its classes. */
    public static GaitStabilityModel fit(
            List<LabelledSegment> cycles,
            List<String> channels,
            FeatureExtractor features,
            CrossValidation plan,
            List<String> unstable) {
        SelectedFeatureScaler reduction = SelectedFeatureScaler.fit(cycles, plan.selected());
        try (XgboostClassifier boosted = plan.boost(reduction.rows(cycles), LabelledSegment.labels(cycles))) {
            return new GaitStabilityModel(new Stored(channels, features, plan.classes(), unstable, reduction, boosted.trees()));
        }
    }

    /** Whether the file begins as such a model does, whole or not. */
    public static boolean matches(Path file) {
        return FILE.matches(file);
    }

    public static GaitStabilityModel read(Path file) {
        return new GaitStabilityModel(FILE.read(file));
    }

    /** Never over another file. */
    public void write(Path file) {
        FILE.write(stored, file);
    }

    /** The EEG's labels, in the order that a cycle must have. */
    public List<String> channels() {
        return stored.channels;
    }

    /** The summed probability of the unstable classes, from 0 to 1. It allocates, and threads may share it. */
    public double instability(Segment cycle) {
        if (cycle.byChannel().length != stored.channels.size()) {
            throw new IllegalArgumentException(cycle.byChannel().length + " channels for a model of " + channels());
        }
        double[] byClass = new double[stored.classes.size()];
        stored.trees.probabilities(stored.reduction.row(LabelledSegment.describe(cycle, stored.features)), byClass);
        return Math.min(
                1,
                stored.unstable.stream()
                        .mapToDouble(name -> byClass[stored.classes.indexOf(name)])
                        .sum());
    }
}
