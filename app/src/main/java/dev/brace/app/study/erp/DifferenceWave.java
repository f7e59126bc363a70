package dev.brace.app.study.erp;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.evoked.ClusterPermutation;
import dev.brace.dsp.evoked.EpochAverage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Holds one condition minus another, and the clusters from the marker on in which they may differ.
 *
 * @param units how many people or epochs were permuted
 */
record DifferenceWave(String name, Design design, int units, double[] uv, double[] errorsUv, List<Span> clusters) {

    static final double SIGNIFICANCE_LEVEL = 0.05;

    /** With five people, the 16 ways to flip their signs cannot give a p below 0.06. */
    private static final int MIN_PAIRED_FOR_SIGNIFICANCE = 6;

    enum Design {
        PAIRED_PEOPLE("people, each in both conditions"),
        INDEPENDENT_PEOPLE("people, in two groups"),
        EPOCHS("epochs of one person");

        final String description;

        Design(String description) {
            this.description = description;
        }
    }

    /** Describes one cluster by its times. */
    record Span(double fromMs, double toMs, double mass, double p) {

        boolean isSignificant() {
            return p <= SIGNIFICANCE_LEVEL;
        }
    }

    private record Pair(PersonEpochs first, PersonEpochs second) {}

    /**
     * Compares people wherever there are enough of them, and otherwise the epochs of the one person with both
     * conditions.
     */
    static Optional<DifferenceWave> of(
            ConditionAverage first, ConditionAverage second, double[] timesMs, Consumer<String> notes) {
        String name = first.event() + " minus " + second.event();
        List<Pair> pairs = first.people().stream()
                .flatMap(one -> second.people().stream()
                        .filter(other -> other.person().equals(one.person()))
                        .map(other -> new Pair(one, other)))
                .toList();
        if (pairs.isEmpty()) {
            if (Math.min(first.people().size(), second.people().size()) > 1) {
                return Optional.of(independent(name, Design.INDEPENDENT_PEOPLE, means(first), means(second), timesMs));
            }
            notes.accept(name + " is not tested: that takes a person with both conditions, or two people in each.");
            return Optional.empty();
        }
        if (pairs.size() < Math.max(first.people().size(), second.people().size())) {
            notes.accept(name + " uses only those with both conditions: "
                    + pairs.stream().map(pair -> pair.first.person()).collect(Collectors.joining(", ")) + ".");
        }
        if (pairs.size() == 1) {
            return Optional.of(independent(
                    name,
                    Design.EPOCHS,
                    pairs.get(0).first.traces(),
                    pairs.get(0).second.traces(),
                    timesMs));
        }
        if (pairs.size() < MIN_PAIRED_FOR_SIGNIFICANCE) {
            notes.accept(name + " cannot reach p ≤ " + SIGNIFICANCE_LEVEL + " with " + pairs.size()
                    + " people. That takes " + MIN_PAIRED_FOR_SIGNIFICANCE + ".");
        }
        List<double[]> differences = pairs.stream()
                .map(pair -> minus(mean(pair.first), mean(pair.second)))
                .toList();
        EpochAverage mean = EpochAverage.of(differences);
        return Optional.of(new DifferenceWave(
                name,
                Design.PAIRED_PEOPLE,
                pairs.size(),
                mean.values(),
                mean.standardErrors(),
                spans(ClusterPermutation.paired(fromMarker(differences, timesMs)), timesMs)));
    }

    /** Says what the test found, as part of a sentence. */
    String describe() {
        return clusters.stream()
                .min(Comparator.comparingDouble(Span::p).thenComparingDouble(span -> -Math.abs(span.mass)))
                .map(best -> best.isSignificant()
                        ? StudyResults.format(
                                "%s differs from zero (p = %.4f, for the largest cluster at %.0f to %.0f ms)",
                                name, best.p, best.fromMs, best.toMs)
                        : StudyResults.format("%s shows no difference (p = %.2f)", name, best.p))
                .orElse(name + " shows no difference (no cluster)");
    }

    private static DifferenceWave independent(
            String name, Design design, List<double[]> first, List<double[]> second, double[] timesMs) {
        EpochAverage one = EpochAverage.of(first);
        EpochAverage other = EpochAverage.of(second);
        double[] errorsUv = one.standardErrors();
        double[] otherErrorsUv = other.standardErrors();
        Arrays.setAll(errorsUv, i -> Math.hypot(errorsUv[i], otherErrorsUv[i]));
        return new DifferenceWave(
                name,
                design,
                first.size() + second.size(),
                minus(one.values(), other.values()),
                errorsUv,
                spans(
                        ClusterPermutation.independent(fromMarker(first, timesMs), fromMarker(second, timesMs)),
                        timesMs));
    }

    private static List<double[]> means(ConditionAverage condition) {
        return condition.people().stream().map(DifferenceWave::mean).toList();
    }

    private static double[] mean(PersonEpochs person) {
        return EpochAverage.of(person.traces()).values();
    }

    private static double[] minus(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] - second[i])
                .toArray();
    }

    private static List<double[]> fromMarker(List<double[]> traces, double[] timesMs) {
        return traces.stream()
                .map(trace -> Arrays.copyOfRange(trace, markerSample(timesMs), trace.length))
                .toList();
    }

    private static List<Span> spans(List<ClusterPermutation.Cluster> clusters, double[] timesMs) {
        int marker = markerSample(timesMs);
        return clusters.stream()
                .map(cluster -> new Span(
                        timesMs[marker + cluster.first()],
                        timesMs[marker + cluster.last()],
                        cluster.mass(),
                        cluster.p()))
                .toList();
    }

    private static int markerSample(double[] timesMs) {
        return Arrays.binarySearch(timesMs, 0);
    }
}
