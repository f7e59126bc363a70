package dev.brace.model.training.threshold;

import dev.brace.model.Model;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gives one input's false alerts and misses at each candidate threshold, from its out-of-fold scores. The counts are
 * smoothed, because the final network's scores differ a little from the folds' and because the next false alert may
 * score higher than any so far.
 */
final class DetectionCurve {
    /** The width of the smoothing, in log-odds. */
    private static final double SMOOTHING = 0.25;

    /** A second of delay costs as much as missing this share of events, so 20 ms costs as much as 1 %. */
    private static final double DELAY_COST = 0.5;

    private static final int CANDIDATES = 600;
    private static final int MAX_PEAKS = 2000;

    /**
     * The weights of misses and false alerts.
     *
     * @param budgetCost spending the whole budget costs as much as missing this share of events
     * @param eventSmoothing by how much, in log-odds, later events may score lower than those seen
     */
    record CostWeights(double budgetCost, double eventSmoothing) {
        static final CostWeights USUAL = new CostWeights(0.1, SMOOTHING);
        /** An EEG with no body sensor has events that vary widely, and nothing else detects the ones that it misses. */
        static final CostWeights EEG_ALONE = new CostWeights(0.04, 1.5);
    }

    private final CostWeights weights;
    private final double minutes;
    private final double[] thresholds = new double[CANDIDATES];
    private final double[] falsePerMin = new double[CANDIDATES];
    private final double[] loss = new double[CANDIDATES];

    /** Baseline peaks less than {@code apartS} apart count as one false alert. */
    DetectionCurve(ScoreSeries scores, double[] onsetsS, double earlyS, double apartS, CostWeights weights) {
        this.weights = weights;
        ScoreSeries baseline = scores.within(
                TimeSpans.of(-1, Double.MAX_VALUE).minus(TimeSpans.around(onsetsS, earlyS, EventMetrics.AFTERMATH_S)));
        minutes = scores.values().length / (60.0 * Model.RATE_HZ);
        double[] all = baseline.peaks(apartS);
        double[] peaks = Arrays.stream(all)
                .sorted()
                .skip(Math.max(0, all.length - MAX_PEAKS))
                .toArray();
        double lowest = peaks[0];
        double highest = peaks[peaks.length - 1] + 40 * SMOOTHING;
        for (int i = 0; i < CANDIDATES; i++) {
            double threshold = lowest + (highest - lowest) * i / (CANDIDATES - 1);
            thresholds[i] = threshold;
            falsePerMin[i] = Arrays.stream(peaks)
                            .map(peak -> above(peak - threshold, SMOOTHING))
                            .sum()
                    / minutes;
            loss[i] = Arrays.stream(onsetsS)
                    .map(onset -> loss(scores, onset, earlyS, threshold))
                    .average()
                    .orElse(1);
        }
    }

    /**
     * Returns the candidate with the lowest cost, ignoring the budget. False alerts have a cost, so a clear signal does
     * not use them all up.
     *
     * @param exposure the share of the time in which a false alert can happen
     * @param eventShare the share of events that depend on this threshold
     */
    int cheapest(double budgetPerMin, double exposure, double eventShare) {
        IntToDoubleFunction cost =
                i -> eventShare * loss[i] + weights.budgetCost * exposure * falsePerMin[i] / budgetPerMin;
        return IntStream.range(0, CANDIDATES)
                .reduce((a, b) -> cost.applyAsDouble(b) < cost.applyAsDouble(a) ? b : a)
                .orElseThrow();
    }

    /** Returns a rate half a standard error under the budget, given the calibration's length. */
    double withSafetyMargin(double budgetPerMin) {
        return Math.max(budgetPerMin / 4, budgetPerMin - Math.sqrt(budgetPerMin / minutes) / 2);
    }

    /** The last candidate has no false alerts, so that a search for a higher threshold always ends. */
    double falsePerMin(int candidate) {
        return candidate == CANDIDATES - 1 ? 0 : falsePerMin[candidate];
    }

    float threshold(int candidate) {
        return (float) thresholds[candidate];
    }

    /** Returns 1 for a miss, plus a small cost for each step before the score reaches the threshold. */
    private double loss(ScoreSeries scores, double onsetS, double earlyS, double threshold) {
        double highest = Double.NEGATIVE_INFINITY;
        double waitedS = 0;
        int end = scores.indexAt(onsetS + EventMetrics.HIT_S);
        for (int i = scores.indexAt(onsetS - earlyS); i < end; i++) {
            highest = Math.max(highest, scores.values()[i]);
            waitedS += (1 - above(highest - threshold, SMOOTHING)) / Model.RATE_HZ;
        }
        return 1 - above(highest - threshold, weights.eventSmoothing) + DELAY_COST * waitedS;
    }

    private static double above(double margin, double smoothing) {
        return 1 / (1 + Math.exp(-margin / smoothing));
    }
}
