package dev.brace.dsp.spatial;

import java.util.Arrays;

/**
 * Implements a generalised sidelobe canceller, which keeps a few sources clean while the noise changes. The input is
 * whitened, with the sources first; the other channels hold only noise. The part of a source that those channels can
 * predict is noise too, and a leaky least-mean-squares (LMS) filter removes it. With the calibration's noise the
 * weights stay near zero. When new alpha or muscle activity appears, they adapt within seconds.
 */
public final class SidelobeCanceller {
    private static final float LEAK = 0.1f;
    /** This limit, in standard deviations, bounds how far one artefact can move the weights. */
    private static final float CLIP = 3;

    private final int sources;
    private final float adaptationRate;
    private final float[][] weights;

    /** Creates a canceller that adapts over about {@code memorySamples} samples. */
    public SidelobeCanceller(int sources, int channels, double memorySamples) {
        this.sources = sources;
        adaptationRate = (float) (1 / memorySamples);
        weights = new float[sources][channels];
    }

    /** Cleans the sources of one sample, in place. */
    public void apply(float[] sample) {
        float gain = adaptationRate / Math.max(1, BurstSuppressor.noisePower(sample, sources) / 2);
        float retention = 1 - LEAK * adaptationRate;
        for (int s = 0; s < sources; s++) {
            float[] w = weights[s];
            float clean = sample[s];
            for (int c = sources; c < sample.length; c++) {
                clean -= w[c] * sample[c];
            }
            float update = gain * Math.max(-CLIP, Math.min(CLIP, clean));
            for (int c = sources; c < sample.length; c++) {
                w[c] = retention * w[c] + update * sample[c];
            }
            sample[s] = clean;
        }
    }

    public void restart() {
        for (float[] w : weights) {
            Arrays.fill(w, 0);
        }
    }
}
