package dev.brace.dsp.spatial;

/**
 * Turns the sources down while the noise-only channels are far louder than usual. A brain response shows in the
 * sources alone; a popping electrode or a clenched jaw shows everywhere.
 */
public final class BurstSuppressor {
    /** Power, against the calibration's, up to which nothing is damped. */
    private static final float TOLERATED = 10;
    /** What is left of a burst's power after one step. */
    private static final float RELEASE = 0.9f;

    private final int sources;
    private float envelope;

    public BurstSuppressor(int sources) {
        this.sources = sources;
    }

    /** Takes one whitened step with the sources first, and damps them in place. */
    public void apply(float[] step) {
        envelope = Math.max(RELEASE * envelope, noisePower(step, sources));
        if (envelope > TOLERATED) {
            for (int s = 0; s < sources; s++) {
                step[s] *= TOLERATED / envelope;
            }
        }
    }

    public void restart() {
        envelope = 0;
    }

    /** The mean square of the channels after the sources. */
    static float noisePower(float[] step, int sources) {
        float sum = 0;
        for (int c = sources; c < step.length; c++) {
            sum += step[c] * step[c];
        }
        return sum / Math.max(1, step.length - sources);
    }
}
