package dev.brace.dsp.spatial;

/**
 * Lowers the gain of the sources while the noise-only channels have far more power than usual. A brain response shows
 * only in the sources, whereas an electrode pop or a clenched jaw shows in every channel.
 */
public final class BurstSuppressor {
    /** Nothing is suppressed while the noise power is at most this multiple of the calibration's. */
    private static final float MAX_POWER_RATIO = 10;
    /** This fraction of a burst's envelope remains after one sample. */
    private static final float RELEASE = 0.9f;

    private final int sources;
    private float envelope;

    public BurstSuppressor(int sources) {
        this.sources = sources;
    }

    /** Attenuates the sources of one whitened sample, in place. The sources come first in the array. */
    public void apply(float[] sample) {
        envelope = Math.max(RELEASE * envelope, noisePower(sample, sources));
        for (int s = 0; s < sources; s++) {
            sample[s] *= gain();
        }
    }

    /** Returns what the latest sample's sources were multiplied by. */
    public float gain() {
        return envelope > MAX_POWER_RATIO ? MAX_POWER_RATIO / envelope : 1;
    }

    public void restart() {
        envelope = 0;
    }

    /** Returns the mean square of the channels after the sources. */
    static float noisePower(float[] sample, int sources) {
        float sum = 0;
        for (int c = sources; c < sample.length; c++) {
            sum += sample[c] * sample[c];
        }
        return sum / Math.max(1, sample.length - sources);
    }
}
