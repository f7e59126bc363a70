package dev.brace.app.daemon.input;

import dev.brace.dsp.signal.SampleSink;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the latest samples of a stream for another thread to read. The one writer never waits or allocates, and
 * overwrites the oldest sample. A reader that starts at {@link #oldest()} sees whole samples unless it stalls while a
 * quarter of the capacity arrives.
 */
public final class SampleHistory implements SampleSink {
    private final int channels;
    private final double[] timesS;
    private final float[] values;
    private final AtomicLong count = new AtomicLong();

    public SampleHistory(int capacity, int channels) {
        this.channels = channels;
        timesS = new double[capacity];
        values = new float[capacity * channels];
    }

    @Override
    public void push(double timeS, double[] sample) {
        long next = count.getPlain();
        int slot = slot(next);
        timesS[slot] = timeS;
        for (int c = 0; c < channels; c++) {
            values[slot * channels + c] = (float) sample[c];
        }
        count.setRelease(next + 1);
    }

    /** Returns the number of samples pushed so far. Samples are numbered from 0. */
    public long count() {
        return count.getAcquire();
    }

    /** Returns the number of the oldest sample that is safe to read. */
    public long oldest() {
        return Math.max(0, count() - timesS.length * 3L / 4);
    }

    public double timeS(long sample) {
        return timesS[slot(sample)];
    }

    public float value(long sample, int channel) {
        return values[slot(sample) * channels + channel];
    }

    private int slot(long sample) {
        return (int) (sample % timesS.length);
    }
}
