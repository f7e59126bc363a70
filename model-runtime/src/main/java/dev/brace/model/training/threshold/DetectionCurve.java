package dev.brace.model.training.threshold;

import dev.brace.model.Model;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each threshold would cost one input, judged on its held-out scores. Counts are smoothed, because the final
 * network's scores differ a little from the folds' and because the next false alert may be higher than any seen so far.
 */
final class DetectionCurve {
    /** The width of the smoothing, in log-odds. */
    private static final double BLUR = 0.25;

    /** A second of delay is as bad as missing this share: 20 ms for 1 %. */
    private static final double DELAY_COST = 0.5;

    private static final int CANDIDATES = 600;
    private static final int MOST_PEAKS = 2000;

    /**
     * How misses and false alerts are weighed.
     *
     * @param budgetCost spending the whole budget is as bad as missing this share of events
     * @param eventBlur by how much, in log-odds, the next events may score lower than those seen
     */
    record Stance(double budgetCost, double eventBlur) {
        static final Stance USUAL = new Stance(0.1, BLUR);
        /** For an EEG with nothing to back it up. Its events vary widely, and each one that it misses is lost. */
        static final Stance LAST_RESORT = new Stance(0.04, 1.5);
    }

    private final Stance stance;
    private final double minutes;
    private final double[] thresholds = new double[CANDIDATES];
    private final double[] falsePerMin = new double[CANDIDATES];
    private final double[] loss = new double[CANDIDATES];

    /** Calm peaks less than {@code apartS} apart count as one false alert. */
    DetectionCurve(ScoreSeries scores, double[] onsetsS, double earlyS, double apartS, Stance stance) {
        this.stance = stance;
        ScoreSeries calm =
                scores.within(TimeSpans.of(-1, Double.MAX_VALUE).minus(TimeSpans.around(onsetsS, earlyS, EventMetrics.SETTLE_S)));
        minutes = scores.values().length / (60.0 * Model.RATE_HZ);
        double[] all = calm.peaks(apartS);
        double[] peaks = Arrays.stream(all)
                .sorted()
                .skip(Math.max(0, all.length - MOST_PEAKS))
                .toArray();
        double lowest = peaks[0];
        double highest = peaks[peaks.length - 1] + 40 * BLUR;
        for (int i = 0; i < CANDIDATES; i++) {
            double threshold = lowest + (highest - lowest) * i / (CANDIDATES - 1);
            thresholds[i] = threshold;
            falsePerMin[i] = Arrays.stream(peaks)
                            .map(peak -> above(peak - threshold, BLUR))
                            .sum()
                    / minutes;
            loss[i] = Arrays.stream(onsetsS)
                    .map(onset -> loss(scores, onset, earlyS, threshold))
                    .average()
                    .orElse(1);
        }
    }

    /**
     * The best candidate when no budget binds: false alerts have a price, so a clear signal does not use them all up.
     *
     * @param exposure the share of the time in which a false alert can happen
     * @param reliance the share of events that depend on this threshold
     */
    int cheapest(double budgetPerMin, double exposure, double reliance) {
        IntToDoubleFunction cost =
                i -> reliance * loss[i] + stance.budgetCost * exposure * falsePerMin[i] / budgetPerMin;
        return IntStream.range(0, CANDIDATES)
                .reduce((a, b) -> cost.applyAsDouble(b) < cost.applyAsDouble(a) ? b : a)
                .orElseThrow();
    }

    /** A rate half a standard error under the budget, as far as this much calibration can tell the rate. */
    double safe(double budgetPerMin) {
        return Math.max(budgetPerMin / 4, budgetPerMin - Math.sqrt(budgetPerMin / minutes) / 2);
    }

    /** Nothing at the last candidate, so that raising a threshold always ends. */
    double falsePerMin(int candidate) {
        return candidate == CANDIDATES - 1 ? 0 : falsePerMin[candidate];
    }

    float threshold(int candidate) {
        return (float) thresholds[candidate];
    }

    /** 1 for a miss, and a little for each step that passes before the score has reached the threshold. */
    private double loss(ScoreSeries scores, double onsetS, double earlyS, double threshold) {
        double highest = Double.NEGATIVE_INFINITY;
        double waitedS = 0;
        int end = scores.indexAt(onsetS + EventMetrics.HIT_S);
        for (int i = scores.indexAt(onsetS - earlyS); i < end; i++) {
            highest = Math.max(highest, scores.values()[i]);
            waitedS += (1 - above(highest - threshold, BLUR)) / Model.RATE_HZ;
        }
        return 1 - above(highest - threshold, stance.eventBlur) + DELAY_COST * waitedS;
    }

    private static double above(double margin, double blur) {
        return 1 / (1 + Math.exp(-margin / blur));
    }
}
