package dev.brace.io.format.file;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Estimates the sampling rate from times that were rounded, that jitter, or that have gaps. */
public final class RateEstimator {
    private static final int SPAN_SAMPLES = 64;
    private static final double MIN_ROUNDING_TOLERANCE = 5e-4;

    private RateEstimator() {}

    /** Returns the mean step between two or more times, leaving out gaps. */
    public static double meanPeriod(double[] times) {
        // Rounding distorts single steps, and gaps distort the total duration. Spans of several samples avoid both
        // errors.
        int span = Math.max(1, Math.min(SPAN_SAMPLES, times.length / 4));
        double[] spans = IntStream.range(span, times.length)
                .mapToDouble(i -> (times[i] - times[i - span]) / span)
                .sorted()
                .toArray();
        double medianPeriod = spans[spans.length / 2];
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        // Where some steps are far too short, the long steps compensate for them and are not lost samples.
        boolean jitters = steps[steps.length / 200] < 0.4 * medianPeriod;
        double gap = medianPeriod * (jitters ? SPAN_SAMPLES : 1.98);
        return Arrays.stream(steps)
                .filter(step -> Math.abs(step) < gap)
                .average()
                .orElse(medianPeriod);
    }

    /**
     * Rounds to whole hertz when {@code count} samples cannot distinguish the rate from that, and otherwise to a
     * thousandth.
     */
    public static double roundRate(double rateHz, int count) {
        double whole = Math.rint(rateHz);
        double tolerance = Math.min(0.01, Math.max(MIN_ROUNDING_TOLERANCE, 0.5 / count));
        return Math.abs(rateHz - whole) <= tolerance * rateHz ? whole : Math.rint(rateHz * 1e3) / 1e3;
    }
}
