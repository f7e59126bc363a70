package dev.brace.app.study.clean;

import dev.brace.dsp.ica.ComponentScores;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Holds the result of one cleaning method.
 *
 * @param components the independent components; empty unless the method is an ICA
 * @param correlations for each channel, the correlation between its signal before and after the method
 */
record MethodResult(CleaningMethod method, List<Component> components, double[] correlations) {
    /** The published comparison of SOBI and FastICA counts the channels whose correlation is above this level. */
    static final double HIGH_CORRELATION = 0.7;

    /** Describes one independent component. Numbers start at 1, and the map is in µV RMS. */
    record Component(
            int number,
            double[] map,
            double varianceShare,
            ComponentScores scores,
            boolean removed,
            boolean overridden) {
        String describeDecision() {
            return (removed ? "removed" : "kept") + (overridden ? " by hand" : "");
        }
    }

    List<Component> removed() {
        return components.stream().filter(Component::removed).toList();
    }

    double meanCorrelation() {
        return finiteCorrelations().average().orElse(Double.NaN);
    }

    double minCorrelation() {
        return finiteCorrelations().min().orElse(Double.NaN);
    }

    double highCorrelationShare() {
        return finiteCorrelations()
                .map(r -> r > HIGH_CORRELATION ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the correlations that exist. A channel that was set to zero has none. */
    private DoubleStream finiteCorrelations() {
        return Arrays.stream(correlations).filter(Double::isFinite);
    }
}
