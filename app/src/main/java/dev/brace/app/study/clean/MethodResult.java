package dev.brace.app.study.clean;

import dev.brace.dsp.ica.ComponentScores;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What one method did.
 *
 * @param components none unless it is an ICA
 * @param correlations of each channel before the method with the same channel after it
 */
record MethodResult(CleaningMethod method, List<Component> components, double[] correlations) {
    /** The level that the published comparison of SOBI and FastICA counts channels above. */
    static final double FAITHFUL = 0.7;

    /** Counted from 1. The map is in µV RMS. */
    record Component(
            int number, double[] map, double varianceShare, ComponentScores scores, boolean removed, boolean byHand) {
        String verdict() {
            return (removed ? "removed" : "kept") + (byHand ? " by hand" : "");
        }
    }

    List<Component> removed() {
        return components.stream().filter(Component::removed).toList();
    }

    double meanCorrelation() {
        return measured().average().orElse(Double.NaN);
    }

    double leastCorrelation() {
        return measured().min().orElse(Double.NaN);
    }

    double faithfulShare() {
        return measured().map(r -> r > FAITHFUL ? 1 : 0).average().orElse(Double.NaN);
    }

    /** A channel that was set to zero has no correlation. */
    private DoubleStream measured() {
        return Arrays.stream(correlations).filter(Double::isFinite);
    }
}
