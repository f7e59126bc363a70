package dev.brace.dsp.sway;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Holds a component's large negative peaks, in time order. A peak shortly before the reversal of a postural correction
 * is an N1.
 */
public record NegativePeaks(TimeSeries component, double[] timesS) {
    public static final double MAX_LEAD_S = 0.25;
    public static final double MIN_LEAD_S = 0.1;

    private static final double THRESHOLD_SDS = 2;
    private static final double MIN_SEPARATION_S = 0.1;

    /** Finds the peaks that are more than 2 SD below the baseline and have no lower value within 100 ms. */
    public static NegativePeaks of(TimeSeries component) {
        double limit = component.median() - THRESHOLD_SDS * component.robustSd();
        double[] values = component.values();
        double[] timesS = component.timesS();
        return new NegativePeaks(
                component,
                IntStream.range(1, values.length - 1)
                        .filter(i -> values[i] < limit && values[i] < values[i - 1])
                        .filter(i -> component
                                .between(timesS[i] - MIN_SEPARATION_S, timesS[i] + MIN_SEPARATION_S)
                                .finiteValues()
                                .allMatch(other -> other >= values[i]))
                        .mapToDouble(i -> timesS[i])
                        .toArray());
    }

    /** Returns the time of the largest peak from 250 to 100 ms before a reversal. */
    public Optional<Double> n1S(double turnS) {
        return peaksBefore(turnS).boxed().min(Comparator.comparingDouble(component::at));
    }

    /** Returns the times of the peaks that are in no correction's N1 window. */
    public double[] controlPeaksS(List<PosturalCorrection> corrections) {
        Set<Double> near = corrections.stream()
                .flatMap(correction -> peaksBefore(correction.turnS()).boxed())
                .collect(Collectors.toSet());
        return Arrays.stream(timesS).filter(timeS -> !near.contains(timeS)).toArray();
    }

    /** Returns the corrections that reverse while EEG is recorded. The others cannot be assessed. */
    public List<PosturalCorrection> coveredByEeg(List<PosturalCorrection> corrections) {
        return corrections.stream()
                .filter(correction -> !Double.isNaN(component.at(correction.turnS())))
                .toList();
    }

    /**
     * Counts the {@link #coveredByEeg} corrections that would have an N1 if the EEG were shifted circularly by this
     * fraction of its length.
     */
    public int countN1sAfterShift(List<PosturalCorrection> corrections, double shift) {
        double startS = component.timesS()[0];
        double lengthS = component.timesS()[component.timesS().length - 1] - startS;
        return (int) corrections.stream()
                .filter(c -> peaksBefore(startS + (c.turnS() - startS + shift * lengthS) % lengthS)
                        .findAny()
                        .isPresent())
                .count();
    }

    private DoubleStream peaksBefore(double turnS) {
        int found = Arrays.binarySearch(timesS, turnS - MAX_LEAD_S);
        return Arrays.stream(timesS, found >= 0 ? found : -found - 1, timesS.length)
                .takeWhile(timeS -> timeS <= turnS - MIN_LEAD_S);
    }
}
