package dev.brace.dsp.window;

/** The newest steps of a signal, oldest first, one step's channels after another's, in one unbroken run. */
public final class SlidingWindow {
    private final int channels;
    private final int length;
    /** Every step is kept twice, a window apart, so that reading never wraps or copies. */
    private final float[] values;

    private int oldest;

    public SlidingWindow(int steps, int channels) {
        this.channels = channels;
        length = steps * channels;
        values = new float[2 * length];
    }

    public void push(float[] step) {
        System.arraycopy(step, 0, values, oldest, channels);
        System.arraycopy(step, 0, values, oldest + length, channels);
        oldest = (oldest + channels) % length;
    }

    /** The array that holds the window, from {@link #offset()} on. */
    public float[] values() {
        return values;
    }

    public int offset() {
        return oldest;
    }
}
