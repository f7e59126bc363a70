package dev.brace.dsp.window;

/**
 * Holds the newest samples of a signal in one contiguous range of an array, oldest first, with the channels of each
 * sample together.
 */
public final class SlidingWindow {
    private final int channels;
    private final int length;
    /** Every sample is stored twice, one window apart, so that reading never wraps or copies. */
    private final float[] values;

    private int oldest;

    public SlidingWindow(int samples, int channels) {
        this.channels = channels;
        length = samples * channels;
        values = new float[2 * length];
    }

    public void push(float[] sample) {
        System.arraycopy(sample, 0, values, oldest, channels);
        System.arraycopy(sample, 0, values, oldest + length, channels);
        oldest = (oldest + channels) % length;
    }

    /** Returns the array that holds the window, from {@link #offset()} on. */
    public float[] values() {
        return values;
    }

    public int offset() {
        return oldest;
    }
}
