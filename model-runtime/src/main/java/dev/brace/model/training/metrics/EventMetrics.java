package dev.brace.model.training.metrics;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * Compares alerts with the events' onsets. A hit is the first alert up to 400 ms after an onset. Later alerts in the
 * same second are neither hits nor false, and all others are false.
 *
 * @param delaysMs one for each hit, in rising order
 */
public record EventMetrics(int events, double[] delaysMs, int falseAlerts, double minutes) {
    public static final double HIT_S = 0.4;
    public static final double AFTERMATH_S = 1;
    private static final double TAIL = 0.025;

    /** A 95 % confidence interval. */
    public record Interval(double low, double high) {}

    /** Both arrays must be in rising order. An alert up to {@code earlyS} before an onset is a hit too. */
    public static EventMetrics of(double[] alertsS, double[] onsetsS, double earlyS, double minutes) {
        double[] delaysMs = Arrays.stream(onsetsS)
                .flatMap(onset -> Arrays.stream(alertsS)
                        .map(t -> t - onset)
                        .filter(d -> d >= -earlyS && d <= HIT_S)
                        .limit(1))
                .map(delayS -> 1000 * delayS)
                .sorted()
                .toArray();
        long falseAlerts = Arrays.stream(alertsS)
                .filter(t ->
                        Arrays.stream(onsetsS).noneMatch(onset -> t - onset >= -earlyS && t - onset <= AFTERMATH_S))
                .count();
        return new EventMetrics(onsetsS.length, delaysMs, (int) falseAlerts, minutes);
    }

    public int detected() {
        return delaysMs.length;
    }

    public double sensitivity() {
        return detected() / (double) Math.max(1, events);
    }

    public double falsePerMin() {
        return falseAlerts / minutes;
    }

    /** Returns a quantile of the delays, interpolated between ranks, or NaN if nothing was detected. */
    public double delayMs(double quantile) {
        if (delaysMs.length == 0) {
            return Double.NaN;
        }
        double rank = quantile * (delaysMs.length - 1);
        double below = delaysMs[(int) rank];
        return below + (rank - (int) rank) * (delaysMs[(int) Math.ceil(rank)] - below);
    }

    /** Returns Clopper and Pearson's exact interval. */
    public Interval sensitivityInterval() {
        int hits = detected();
        int misses = events - hits;
        return new Interval(
                hits == 0 ? 0 : new BetaDistribution(hits, misses + 1).inverseCumulativeProbability(TAIL),
                misses == 0 ? 1 : new BetaDistribution(hits + 1, misses).inverseCumulativeProbability(1 - TAIL));
    }

    /** Returns Garwood's exact interval for a Poisson rate. */
    public Interval falsePerMinInterval() {
        return new Interval(
                falseAlerts == 0
                        ? 0
                        : new GammaDistribution(falseAlerts, 1).inverseCumulativeProbability(TAIL) / minutes,
                new GammaDistribution(falseAlerts + 1, 1).inverseCumulativeProbability(1 - TAIL) / minutes);
    }
}
