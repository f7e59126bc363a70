package dev.brace.dsp.filter;

import java.util.Arrays;

/**
 * Divides each channel by its recent size, so that a threshold holds while the signal grows or shrinks. The input is
 * expected to have unit variance in calm conditions.
 */
public final class RunningRmsNormaliser {
    /** A value counts for at most three standard deviations, so that an event barely dulls the next one. */
    private static final float CLIP = 9;
    /** The share of the calibration's variance that always stays, so that a quiet spell is not blown up. */
    private static final float ANCHOR = 0.1f;

    private final float rate;
    private final float[] variance;

    public RunningRmsNormaliser(int channels, double memorySteps) {
        rate = (float) (1 / memorySteps);
        variance = new float[channels];
        restart();
    }

    /** Scales the leading channels of one step, in place. */
    public void apply(float[] step) {
        for (int c = 0; c < variance.length; c++) {
            float value = step[c];
            float blended = ANCHOR + (1 - ANCHOR) * variance[c];
            step[c] = value / (float) Math.sqrt(blended);
            variance[c] += rate * (Math.min(value * value, CLIP * blended) - variance[c]);
        }
    }

    public void restart() {
        Arrays.fill(variance, 1);
    }
}
