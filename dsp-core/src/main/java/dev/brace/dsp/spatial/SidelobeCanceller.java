package dev.brace.dsp.spatial;

import java.util.Arrays;

/**
 * Keeps a few sources clean while the noise around them changes. The input is whitened, with the sources first; the
 * other channels hold noise alone. Whatever in a source those can predict is noise too, and is taken out by a leaky
 * least-mean-squares filter. With the noise of the calibration the weights stay near zero; when alpha or muscle
 * activity moves in, they follow within seconds.
 */
public final class SidelobeCanceller {
    private static final float LEAK = 0.1f;
    /** Limits, in standard deviations, how far one artefact can pull the weights. */
    private static final float CLIP = 3;

    private final int sources;
    private final float rate;
    private final float[][] weights;

    /** Follows a change over about {@code memorySteps} steps. */
    public SidelobeCanceller(int sources, int channels, double memorySteps) {
        this.sources = sources;
        rate = (float) (1 / memorySteps);
        weights = new float[sources][channels];
    }

    /** Cleans the sources of one step, in place. */
    public void apply(float[] step) {
        float gain = rate / Math.max(1, BurstSuppressor.noisePower(step, sources) / 2);
        float keep = 1 - LEAK * rate;
        for (int s = 0; s < sources; s++) {
            float[] w = weights[s];
            float clean = step[s];
            for (int c = sources; c < step.length; c++) {
                clean -= w[c] * step[c];
            }
            float pull = gain * Math.max(-CLIP, Math.min(CLIP, clean));
            for (int c = sources; c < step.length; c++) {
                w[c] = keep * w[c] + pull * step[c];
            }
            step[s] = clean;
        }
    }

    public void restart() {
        for (float[] w : weights) {
            Arrays.fill(w, 0);
        }
    }
}
