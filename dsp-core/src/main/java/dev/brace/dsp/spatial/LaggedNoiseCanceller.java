package dev.brace.dsp.spatial;

import java.util.Arrays;

/**
 * Subtracts from a source what the recent past of the noise references predicts of it. Background EEG spreads over the
 * scalp with delays, so the references' past says something about the source that their present does not.
 */
public final class LaggedNoiseCanceller {
    private final float[][] weights;
    private final float[][] history;
    private int newest;

    /** The weights have a row for each lag from 0 up, and a column for each reference. An unused lag's row is empty. */
    public LaggedNoiseCanceller(float[][] weights, int references) {
        this.weights = weights;
        history = new float[weights.length][references];
    }

    /** Cleans the source, in place. It is the first value, and the references are the last. */
    public void apply(float[] sample) {
        if (history.length == 0) {
            return;
        }
        newest = (newest + 1) % history.length;
        System.arraycopy(sample, sample.length - history[newest].length, history[newest], 0, history[newest].length);
        for (int lag = 0; lag < weights.length; lag++) {
            float[] past = history[(newest - lag + history.length) % history.length];
            for (int r = 0; r < weights[lag].length; r++) {
                sample[0] -= weights[lag][r] * past[r];
            }
        }
    }

    public void restart() {
        for (float[] past : history) {
            Arrays.fill(past, 0);
        }
    }
}
