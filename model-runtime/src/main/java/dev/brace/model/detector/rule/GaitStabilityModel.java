package dev.brace.model.detector.rule;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.file.ChecksummedFile;
import dev.brace.model.inference.trees.BoostedTrees;
import dev.brace.model.inference.trees.SelectedFeatureScaler;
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

    /** The trees take the scaler's output, and {@code unstable} names some of the classes. */
    public static GaitStabilityModel of(
            List<String> channels,
            FeatureExtractor features,
            List<String> classes,
            List<String> unstable,
            SelectedFeatureScaler scaler,
            BoostedTrees trees) {
        return new GaitStabilityModel(new Stored(channels, features, classes, unstable, scaler, trees));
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
        stored.trees.probabilities(stored.reduction.transform(stored.features.extract(cycle)), byClass);
        return Math.min(
                1,
                stored.unstable.stream()
                        .mapToDouble(name -> byClass[stored.classes.indexOf(name)])
                        .sum());
    }
}
