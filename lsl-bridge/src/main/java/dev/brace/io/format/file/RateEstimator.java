package dev.brace.io.format.file;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the sampling rate behind times that were rounded, that jitter, or that have gaps. */
public final class RateEstimator {
    private static final int SPAN = 64;
    private static final double SNAP = 5e-4;

    private RateEstimator() {}

    /** The mean step between two or more times, leaving out gaps. */
    public static double period(double[] times) {
        // Steps of single samples are spoilt by rounding, and the whole length by gaps; spans suffer from neither.
        int span = Math.max(1, Math.min(SPAN, times.length / 4));
        double[] spans = IntStream.range(span, times.length)
                .mapToDouble(i -> (times[i] - times[i - span]) / span)
                .sorted()
                .toArray();
        double rough = spans[spans.length / 2];
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        // Where some steps are far too short, the long ones make up for them and are not lost samples.
        boolean jitters = steps[steps.length / 200] < 0.4 * rough;
        double gap = rough * (jitters ? SPAN : 1.98);
        return Arrays.stream(steps)
                .filter(step -> Math.abs(step) < gap)
                .average()
                .orElse(rough);
    }

    /** The whole number of hertz, when {@code count} samples cannot tell the rate from it. */
    public static double rounded(double rateHz, int count) {
        double whole = Math.rint(rateHz);
        double tolerance = Math.min(0.01, Math.max(SNAP, 0.5 / count));
        return Math.abs(rateHz - whole) <= tolerance * rateHz ? whole : Math.rint(rateHz * 1e3) / 1e3;
    }
}
