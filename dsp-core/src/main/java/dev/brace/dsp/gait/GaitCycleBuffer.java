package dev.brace.dsp.gait;

import dev.brace.dsp.signal.Segment;

import java.util.Arrays;

/** Keeps the latest samples of an unbroken signal, and cuts gait cycles from them without allocating. */
public final class GaitCycleBuffer {
    /** At 0, 1, ... 99 % of the stride. */
    public static final int POINTS = 100;

    private final double[] timesS;
    private final double[][] samples;
    private long count;

    public GaitCycleBuffer(int channels, int capacity) {
        timesS = new double[capacity];
        samples = new double[capacity][channels];
    }

    /** A copy of the points that were cut. */
    public static Segment segment(double fromS, double toS, double[][] byChannel) {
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

    /** Forgets the past, so that no cycle spans a fault. */
    public void restart() {
        count = 0;
    }

    /** Whether the samples have come as far as this. */
    public boolean reaches(double timeS) {
        return count > 0 && timesS[slot(count - 1)] >= timeS;
    }

    /**
     * Fills each channel's points by straight lines between samples. Stamps only find the two ends, to the next sample,
     * so that their jitter does not distort what lies between.
     *
     * @return false unless the whole stride is held
     */
    public boolean cut(double fromS, double toS, double[][] byChannel) {
        long oldest = Math.max(0, count - timesS.length);
        if (!reaches(toS) || timesS[slot(oldest)] > fromS) {
            return false;
        }
        long first = firstFrom(fromS, oldest);
        long length = firstFrom(toS, first) - first;
        for (int point = 0; point < POINTS; point++) {
            long before = first + length * point / POINTS;
            double share = (length * point % POINTS) / (double) POINTS;
            double[] one = samples[slot(before)];
            double[] next = samples[slot(before + 1)];
            for (int c = 0; c < byChannel.length; c++) {
                byChannel[c][point] = one[c] + share * (next[c] - one[c]);
            }
        }
        return length > 0;
    }

    private long firstFrom(double timeS, long start) {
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
