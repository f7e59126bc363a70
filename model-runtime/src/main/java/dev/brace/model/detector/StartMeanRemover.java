package dev.brace.model.detector;

import java.util.Arrays;

/**
 * Subtracts the mean of a stream's first samples, as far as they have come. A high-pass filter takes its first sample
 * for the resting level. If that sample is a heel strike, the error lasts for a second and looks like a stumble.
 */
public final class StartMeanRemover {
    /** This is about one step, and about the time constant of a body sensor's high-pass filter. */
    public static final double SPAN_S = 0.5;

    private final long spanSamples;
    private final double[] means;
    private long samples;

    StartMeanRemover(double rateHz, int channels) {
        spanSamples = Math.round(SPAN_S * rateHz);
        means = new double[channels];
    }

    /** Changes the sample in place. */
    void apply(double[] sample) {
        samples++;
        for (int c = 0; c < means.length; c++) {
            means[c] += samples <= spanSamples ? (sample[c] - means[c]) / samples : 0;
            sample[c] -= means[c];
        }
    }

    void restart() {
        samples = 0;
        Arrays.fill(means, 0);
    }
}
