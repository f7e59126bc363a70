package dev.brace.dsp.filter;

import java.util.Arrays;

/**
 * Divides each channel by its recent RMS, so that a threshold stays valid while the signal grows or shrinks. The input
 * is expected to have unit variance at baseline.
 */
public final class RunningRmsNormaliser {
    /** In a quick start, the unit variance counts as this many samples. */
    public static final int START_WEIGHT = 10;

    /**
     * A value counts for at most three standard deviations, so that one event barely lowers the sensitivity to the
     * next.
     */
    private static final float MAX_VARIANCE_RATIO = 9;
    /** This fraction of the calibration's variance always stays, so that a quiet period is not amplified too much. */
    private static final float VARIANCE_FLOOR = 0.1f;

    private final float adaptationRate;
    private final float maxGain;
    private final float[] variance;
    private final int quickStartSamples;
    private int startSamples;

    /** No channel is multiplied by more than {@code maxGain}. */
    public RunningRmsNormaliser(int channels, double memorySamples, float maxGain) {
        this(channels, memorySamples, maxGain, 0);
    }

    /** For {@code quickStartSamples} after a restart, the RMS follows the signal quickly, but stays at least 1. */
    public RunningRmsNormaliser(int channels, double memorySamples, float maxGain, int quickStartSamples) {
        this.quickStartSamples = quickStartSamples;
        this.maxGain = maxGain;
        adaptationRate = (float) (1 / memorySamples);
        variance = new float[channels];
        restart();
    }

    /** Scales the leading channels of one sample, in place. */
    public void apply(float[] sample) {
        apply(sample, sample);
    }

    /**
     * Scales the leading channels of one sample by the RMS of another signal, of which {@code measured} is the next
     * sample.
     */
    public void apply(float[] sample, float[] measured) {
        boolean starting = startSamples < quickStartSamples;
        float rate = starting ? 1f / (START_WEIGHT + startSamples++) : adaptationRate;
        for (int c = 0; c < variance.length; c++) {
            float value = measured[c];
            float blended = blendedVariance(c);
            sample[c] /= (float) Math.sqrt(blended);
            float next = variance[c] + rate * (Math.min(value * value, MAX_VARIANCE_RATIO * blended) - variance[c]);
            variance[c] = starting ? Math.max(1, next) : next;
        }
    }

    /** Returns what a channel's next value will be multiplied by. */
    public double gain(int channel) {
        return 1 / Math.sqrt(blendedVariance(channel));
    }

    /** Returns a channel's recent RMS after scaling. It is under 1 for a quiet signal, which is not fully amplified. */
    public double scaledRms(int channel) {
        return Math.sqrt(variance[channel] / blendedVariance(channel));
    }

    public void restart() {
        Arrays.fill(variance, 1);
        startSamples = 0;
    }

    /** Prepares for a signal that comes back after a gap. It may still be as loud as it was, but not as quiet. */
    public void resume() {
        for (int c = 0; c < variance.length; c++) {
            variance[c] = Math.max(1, variance[c]);
        }
    }

    private float blendedVariance(int channel) {
        return Math.max(1 / (maxGain * maxGain), VARIANCE_FLOOR + (1 - VARIANCE_FLOOR) * variance[channel]);
    }
}
