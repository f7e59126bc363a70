package dev.brace.model.training.threshold;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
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

    private static final int CANDIDATES = 600;
    private static final int MAX_PEAKS = 2000;

    /** The tail is fitted to the highest peaks, which come this often. */
    private static final double TAIL_PEAKS_PER_MIN = 3;

    private static final int MIN_TAIL_PEAKS = 15;

    /** This many standard deviations of a count leave one trial in twenty over the budget. */
    private static final double ONE_IN_TWENTY = 1.645;

    /**
     * The weights of misses and false alerts.
     *
     * @param budgetCost spending the whole budget costs as much as missing this share of events
     * @param eventSmoothing by how much, in log-odds, later events may score lower than those seen
     */
    record CostWeights(double budgetCost, double eventSmoothing) {
        static final CostWeights BODY = new CostWeights(0.05, SMOOTHING);
        /** An N1 varies widely from one slip to the next. */
        static final CostWeights EEG = new CostWeights(0.1, 1.5);

        /** With no body sensor, nothing else detects the slips that the EEG misses. */
        static final CostWeights EEG_ALONE = new CostWeights(0.04, EEG.eventSmoothing);
    }

    private final CostWeights weights;
    private final double minutes;
    private final double[] thresholds = new double[CANDIDATES];
    private final double[] falsePerMin = new double[CANDIDATES];
    private final double[] loss = new double[CANDIDATES];

    /**
     * Takes one input's scores and the events' onsets. An alert up to {@code earlyS} before an onset is a hit. Outside
     * the {@code recorded} time there are only planted events. {@code budgetPerMin} is the largest budget that the
     * input may be given.
     */
    DetectionCurve(
            Sensor sensor,
            ScoreSeries scores,
            double[] onsetsS,
            double earlyS,
            TimeSpans recorded,
            double budgetPerMin,
            CostWeights weights) {
        this.weights = weights;
        ScoreSeries baseline = scores.within(
                TimeSpans.of(-1, Double.MAX_VALUE).minus(TimeSpans.around(onsetsS, earlyS, EventMetrics.AFTERMATH_S)));
        minutes = scores.within(recorded).values().length / (60.0 * Model.RATE_HZ);
        // An N1 is over within the support period, so EEG peaks that far apart count as separate false alerts.
        double[] all = baseline.peaks(
                sensor == Sensor.EEG
                        ? AlertFusion.SUPPORT_TO_S - AlertFusion.SUPPORT_FROM_S
                        : AlertFusion.REFRACTORY_S);
        double[] peaks = Arrays.stream(all)
                .sorted()
                .skip(Math.max(0, all.length - MAX_PEAKS))
                .toArray();
        // The highest peak is no limit in a calibration that is too short for one false alert, or for enough events.
        boolean tooShort = minutes * budgetPerMin < 1 || recorded.filter(onsetsS).length < onsetsS.length;
        DoubleUnaryOperator tailCount = sensor == Sensor.EEG || tooShort ? exponentialTail(peaks) : threshold -> 0;
        double lowest = peaks[0];
        double highest = peaks[peaks.length - 1] + 40 * SMOOTHING;
        for (int i = 0; i < CANDIDATES; i++) {
            double threshold = lowest + (highest - lowest) * i / (CANDIDATES - 1);
            thresholds[i] = threshold;
            double count = Arrays.stream(peaks)
                    .map(peak -> above(peak - threshold, SMOOTHING))
                    .sum();
            falsePerMin[i] = Math.max(count, tailCount.applyAsDouble(threshold)) / minutes;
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

    /**
     * Returns the least that a higher threshold adds in misses and delay, for each false alert a minute that it saves.
     * Savings beyond those needed do not count.
     */
    double lossPerSaving(int candidate, double neededPerMin) {
        return IntStream.range(candidate + 1, CANDIDATES)
                .filter(i -> falsePerMin(i) < falsePerMin(candidate))
                .mapToDouble(i ->
                        (loss[i] - loss[candidate]) / Math.min(neededPerMin, falsePerMin(candidate) - falsePerMin(i)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the rate at which 19 in 20 trials as long as the calibration stay within the budget. */
    double withSafetyMargin(double budgetPerMin) {
        double half = ONE_IN_TWENTY / Math.sqrt(minutes) / 2;
        return Math.max(budgetPerMin / 4, Math.pow(Math.sqrt(budgetPerMin + half * half) - half, 2));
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
        return 1 - above(highest - threshold, weights.eventSmoothing) + ThresholdSelector.DELAY_COST * waitedS;
    }

    /**
     * Returns the number of peaks over a threshold by an exponential fit to the highest. A calibration holds only a
     * handful of false alerts at the budget, and by chance may hold none. A body sensor's false alerts are knocks,
     * which have no such tail.
     */
    private DoubleUnaryOperator exponentialTail(double[] risingPeaks) {
        int count = (int) Math.min(risingPeaks.length - 1, Math.max(MIN_TAIL_PEAKS, TAIL_PEAKS_PER_MIN * minutes));
        double start = risingPeaks[risingPeaks.length - 1 - count];
        double meanExcess = Arrays.stream(risingPeaks, risingPeaks.length - count, risingPeaks.length)
                        .average()
                        .orElse(start)
                - start;
        return threshold ->
                threshold > start && meanExcess > 0 ? count * Math.exp((start - threshold) / meanExcess) : 0;
    }

    private static double above(double margin, double smoothing) {
        return 1 / (1 + Math.exp(-margin / smoothing));
    }
}
