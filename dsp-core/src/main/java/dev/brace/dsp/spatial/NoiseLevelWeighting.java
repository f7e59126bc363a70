package dev.brace.dsp.spatial;

/**
 * Lowers the gain of the sources while the noise references are louder than they have lately been. The background is
 * heavy-tailed in all channels at once, so most of a source's rare large values come at such moments.
 */
public final class NoiseLevelWeighting {
    private static final float FAST_SAMPLES = 8;
    private static final float SLOW_SAMPLES = 300;

    /** The power varies this much by chance, and the gain stays 1 up to this ratio. */
    private static final float CHANCE_RATIO = 1.3f;

    /** A burst counts for at most this multiple of the slow power, so that it barely raises it. */
    private static final float MAX_RATIO = 5;

    private final int sources;
    private float fastPower;
    private float slowPower;

    public NoiseLevelWeighting(int sources) {
        this.sources = sources;
        restart();
    }

    /** Weights the sources of one whitened sample, in place. The sources come first in the array. */
    public void apply(float[] sample) {
        fastPower += (BurstSuppressor.noisePower(sample, sources) - fastPower) / FAST_SAMPLES;
        float excess = fastPower / (CHANCE_RATIO * slowPower);
        for (int s = 0; s < sources && excess > 1; s++) {
            sample[s] /= (float) Math.sqrt(excess);
        }
        slowPower += (Math.min(fastPower, MAX_RATIO * slowPower) - slowPower) / SLOW_SAMPLES;
    }

    public void restart() {
        fastPower = 1;
        slowPower = 1;
    }
}
