package dev.brace.dsp.sway;

import java.util.Arrays;

/** Computes the median of the latest values, without allocating. It starts as if all earlier values had been 0. */
public final class MovingMedian {
    private final double[] ring;
    private final double[] sorted;
    private int oldest;

    /** The length must be odd. */
    public MovingMedian(int length) {
        ring = new double[length];
        sorted = new double[length];
    }

    /** Adds a value and returns the median. NaN counts as the largest value. */
    public double push(double value) {
        int at = Arrays.binarySearch(sorted, ring[oldest]);
        for (; at > 0 && Double.compare(sorted[at - 1], value) > 0; at--) {
            sorted[at] = sorted[at - 1];
        }
        for (; at < sorted.length - 1 && Double.compare(sorted[at + 1], value) < 0; at++) {
            sorted[at] = sorted[at + 1];
        }
        sorted[at] = value;
        ring[oldest] = value;
        oldest = (oldest + 1) % ring.length;
        return sorted[sorted.length / 2];
    }
}
