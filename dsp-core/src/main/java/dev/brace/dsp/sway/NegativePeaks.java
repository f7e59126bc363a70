package dev.brace.dsp.sway;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A component's large negative peaks, in order of time. One that shortly precedes a correction's turn is an N1. */
public record NegativePeaks(TimeSeries component, double[] timesS) {
    public static final double EARLIEST_S = 0.25;
    public static final double LATEST_S = 0.1;

    private static final double DEVIATIONS = 2;
    private static final double APART_S = 0.1;

    /** Those more than 2 SD below the baseline, with nothing lower within 100 ms. */
    public static NegativePeaks of(TimeSeries component) {
        double limit = component.median() - DEVIATIONS * component.quietSd();
        double[] values = component.values();
        double[] timesS = component.timesS();
        return new NegativePeaks(
                component,
                IntStream.range(1, values.length - 1)
                        .filter(i -> values[i] < limit && values[i] < values[i - 1])
                        .filter(i -> component
                                .between(timesS[i] - APART_S, timesS[i] + APART_S)
                                .known()
                                .allMatch(other -> other >= values[i]))
                        .mapToDouble(i -> timesS[i])
                        .toArray());
    }

    /** The time of the largest peak from 250 to 100 ms before a turn. */
    public Optional<Double> n1S(double turnS) {
        return before(turnS).boxed().min(Comparator.comparingDouble(component::at));
    }

    /** The peaks at any other time. */
    public double[] controlsS(List<PosturalCorrection> corrections) {
        Set<Double> near = corrections.stream()
                .flatMap(correction -> before(correction.turnS()).boxed())
                .collect(Collectors.toSet());
        return Arrays.stream(timesS).filter(timeS -> !near.contains(timeS)).toArray();
    }

    /** Those that turn while the EEG runs. Of the others nothing can be said. */
    public List<PosturalCorrection> witnessed(List<PosturalCorrection> corrections) {
        return corrections.stream()
                .filter(correction -> !Double.isNaN(component.at(correction.turnS())))
                .toList();
    }

    /** How many {@link #witnessed} corrections would have an N1, were the EEG rotated by this share of its length. */
    public int coincidences(List<PosturalCorrection> corrections, double shift) {
        double startS = component.timesS()[0];
        double lengthS = component.timesS()[component.timesS().length - 1] - startS;
        return (int) corrections.stream()
                .filter(c -> before(startS + (c.turnS() - startS + shift * lengthS) % lengthS)
                        .findAny()
                        .isPresent())
                .count();
    }

    private DoubleStream before(double turnS) {
        int found = Arrays.binarySearch(timesS, turnS - EARLIEST_S);
        return Arrays.stream(timesS, found >= 0 ? found : -found - 1, timesS.length)
                .takeWhile(timeS -> timeS <= turnS - LATEST_S);
    }
}
