package dev.brace.dsp.gait;

import dev.brace.dsp.signal.Segment;
import java.util.Arrays;

/**
 * Keeps the latest samples of a continuous signal, and extracts time-normalised gait cycles from them without
 * allocating.
 */
public final class GaitCycleBuffer {
    /** A cycle has points at 0, 1, ... 99 % of the stride. */
    public static final int POINTS = 100;

    private final double[] timesS;
    private final double[][] samples;
    private long count;

    public GaitCycleBuffer(int channels, int capacity) {
        timesS = new double[capacity];
        samples = new double[capacity][channels];
    }

    /** Returns a segment that holds a copy of the extracted points. */
    public static Segment toSegment(double fromS, double toS, double[][] byChannel) {
        return new Segment(
                fromS,
                toS,
                POINTS / (toS - fromS),
                Arrays.stream(byChannel).map(double[]::clone).toArray(double[][]::new));
    }

    public void push(double timeS, double[] values) {
        int slot = slot(count++);
        timesS[slot] = timeS;
        System.arraycopy(values, 0, samples[slot], 0, values.length);
    }

    /** Discards the buffered samples, so that no cycle spans a fault. */
    public void restart() {
        count = 0;
    }

    /** Returns whether the newest sample is at or after this time. */
    public boolean hasReached(double timeS) {
        return count > 0 && timesS[slot(count - 1)] >= timeS;
    }

    /**
     * Fills each channel's points by linear interpolation. Timestamps are used only to find the two ends, to the next
     * sample, so that their jitter does not distort the cycle.
     *
     * @return false unless the buffer holds the whole stride
     */
    public boolean extractCycle(double fromS, double toS, double[][] byChannel) {
        long oldest = Math.max(0, count - timesS.length);
        if (!hasReached(toS) || timesS[slot(oldest)] > fromS) {
            return false;
        }
        long first = firstIndexFrom(fromS, oldest);
        long length = firstIndexFrom(toS, first) - first;
        for (int point = 0; point < POINTS; point++) {
            long before = first + length * point / POINTS;
            double fraction = (length * point % POINTS) / (double) POINTS;
            double[] one = samples[slot(before)];
            double[] next = samples[slot(before + 1)];
            for (int c = 0; c < byChannel.length; c++) {
                byChannel[c][point] = one[c] + fraction * (next[c] - one[c]);
            }
        }
        return length > 0;
    }

    private long firstIndexFrom(double timeS, long start) {
        long index = start;
        while (timesS[slot(index)] < timeS) {
            index++;
        }
        return index;
    }

    private int slot(long index) {
        return (int) (index % timesS.length);
    }
}
