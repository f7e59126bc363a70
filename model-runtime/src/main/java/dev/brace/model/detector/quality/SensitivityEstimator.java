package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Model;

/**
 * Estimates the share of slips that one input would find now. The adaptive stages keep the background at the
 * calibration's RMS, so more noise or fewer electrodes leave a smaller response. The estimate scales each calibration
 * event's score by that gain, and counts the events that would still reach the threshold. It does not allocate.
 */
public final class SensitivityEstimator {
    /** Two thirds of a second without any sensitivity degrades the input. A blink or a swallow is shorter. */
    private static final double MEMORY_STEPS = 1.5 * Model.RATE_HZ;

    /** These are shares of the calibration's sensitivity. */
    private static final double DEGRADED_BELOW = 0.65;

    private static final double BLIND_BELOW = 0.25;
    private static final double HYSTERESIS = 0.1;

    /** No event keeps the score over the threshold for this long. */
    private static final int STUCK_STEPS = 2 * Model.RATE_HZ;

    private final float[] eventScores;
    private final float restingScore;
    private final boolean eeg;
    private final InputFault fault;
    private final InputLimitations limitations;

    /** This is the recent mean of the share of events that the low gain costs. */
    private double meanLoss;

    private boolean degraded;
    private boolean blind;
    private int highSteps;

    /** The resting score is the network's for a window of zeros. */
    public SensitivityEstimator(
            float[] eventScores, float restingScore, Sensor sensor, InputFault fault, InputLimitations limitations) {
        this.eventScores = eventScores;
        this.restingScore = restingScore;
        this.fault = fault;
        this.limitations = limitations;
        eeg = sensor == Sensor.EEG;
    }

    /**
     * Takes one decision's figures, and returns whether the input can be relied on at all. A body sensor's gain is low
     * in any vigorous movement, where a fall is larger too, so a low estimate only degrades it.
     *
     * @param margin the score minus the threshold that is in force
     * @param gain the share of its calibration size that a response would have now
     * @param eventThreshold the threshold that a slip would have to reach
     * @param shift how far the operator has raised that threshold, which uses up some of the sensitivity that may be
     *     lost
     */
    public boolean update(float margin, double gain, float eventThreshold, float shift) {
        double atFullGain = shareFound(1, eventThreshold);
        meanLoss += (atFullGain - shareFound(gain, eventThreshold) - meanLoss) / MEMORY_STEPS;
        double share = Math.max(0, Math.min(1, atFullGain - meanLoss));
        double calibrated = shareFound(1, eventThreshold - Math.max(0, shift));
        degraded = share < (DEGRADED_BELOW + (degraded ? HYSTERESIS : 0)) * calibrated;
        blind = eeg && share < (BLIND_BELOW + (blind ? HYSTERESIS : 0)) * calibrated;
        highSteps = margin >= 0 ? Math.min(highSteps + 1, STUCK_STEPS) : 0;
        boolean stuck = highSteps == STUCK_STEPS;
        limitations.setSensitivity(stuck ? 0 : share, degraded);
        if (stuck || blind) {
            fault.set(stuck ? SignalCondition.STUCK : SignalCondition.INSENSITIVE, share);
        }
        return !stuck && !blind;
    }

    /**
     * Returns event scores for a model of format 1, which stores only the share that reached the threshold. The
     * responses are taken to vary by 30 %, which is usual for an N1.
     */
    public static float[] assumedEventScores(double shareFound, float threshold, float restingScore) {
        float[] scores = new float[40];
        for (int i = 0; i < scores.length; i++) {
            double deviations = normalQuantile((i + 0.5) / scores.length) + normalQuantile(shareFound);
            scores[i] = (float) (restingScore + (threshold - restingScore) * Math.exp(0.3 * deviations));
        }
        return scores;
    }

    private double shareFound(double gain, float threshold) {
        int found = 0;
        for (float score : eventScores) {
            found += restingScore + gain * (score - restingScore) >= threshold ? 1 : 0;
        }
        return found / (double) eventScores.length;
    }

    /** The logistic approximation is close enough for an assumption. */
    private static double normalQuantile(double probability) {
        return Math.log(probability / (1 - probability)) / 1.7;
    }
}
