package dev.brace.dsp.quality;

/**
 * Detects channels that keep exactly the same value. A dead or railed channel does that, and a working one never does
 * for long.
 */
public final class FlatLineDetector {
    private final double[] last;
    private final int[] repeats;

    public FlatLineDetector(int channels) {
        last = new double[channels];
        repeats = new int[channels];
    }

    public void push(double[] sample) {
        for (int c = 0; c < last.length; c++) {
            repeats[c] = sample[c] == last[c] ? Math.min(repeats[c] + 1, Integer.MAX_VALUE - 1) : 0;
            last[c] = sample[c];
        }
    }

    /** Returns for how many samples a channel has not changed. */
    public int repeats(int channel) {
        return repeats[channel];
    }
}
