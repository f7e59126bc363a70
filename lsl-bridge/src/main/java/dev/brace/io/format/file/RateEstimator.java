package dev.brace.io.format.file;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Estimates the sampling rate from times that were rounded, that jitter, or that have gaps. */
public final class RateEstimator {
    private static final int SPAN_SAMPLES = 64;
    private static final double GRID_TOLERANCE = 0.05;
    private static final double MAX_STEADY_SPREAD = 1.25;
    private static final double MIN_ROUNDING_TOLERANCE = 5e-4;

    private RateEstimator() {}

    /** Returns the mean step between two or more times, leaving out gaps. */
    public static double meanPeriod(double[] times) {
        double[] spans = sortedSpanPeriods(times);
        double medianPeriod = spans[spans.length / 2];
        double[] steps = sortedSteps(times);
        // Where some steps are far too short, the long steps compensate for them and are not lost samples.
        boolean jitters = steps[steps.length / 200] < 0.4 * medianPeriod;
        // Where samples are often lost, the spans differ by whole steps, and most of them are too long.
        double singleStep = steps[steps.length / 4];
        double spread = (spans[spans.length * 9 / 10] - spans[spans.length / 10]) * span(times);
        double gapWithoutJitter = spread > 1.5 * singleStep ? 1.5 * singleStep : 1.98 * medianPeriod;
        double gap = jitters ? SPAN_SAMPLES * medianPeriod : gapWithoutJitter;
        return Arrays.stream(steps)
                .filter(step -> Math.abs(step) < gap)
                .average()
                .orElse(medianPeriod);
    }

    /** Returns whether there are enough times, and they come evenly enough, for the stream to have a rate. */
    public static boolean isSteady(double[] times) {
        if (times.length < SPAN_SAMPLES) {
            return false;
        }
        double[] spans = sortedSpanPeriods(times);
        return spans[spans.length * 3 / 4] < MAX_STEADY_SPREAD * spans[spans.length / 4];
    }

    /** Returns the period of times that lie on a grid, as those of a stream with lost samples and no jitter do. */
    public static OptionalDouble gridPeriod(double[] times) {
        double[] steps = sortedSteps(times);
        double usual = steps[steps.length / 4];
        long onGrid = Arrays.stream(steps)
                .filter(step -> Math.abs(step / usual - Math.max(1, Math.rint(step / usual))) < GRID_TOLERANCE)
                .count();
        boolean fits = usual > 0 && onGrid >= 0.99 * steps.length;
        return fits
                ? Arrays.stream(steps)
                        .filter(step -> Math.rint(step / usual) == 1)
                        .average()
                : OptionalDouble.empty();
    }

    private static double[] sortedSteps(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
    }

    /**
     * Rounding distorts single steps, and gaps distort the total duration. Spans of several samples avoid both errors.
     */
    private static double[] sortedSpanPeriods(double[] times) {
        int span = span(times);
        return IntStream.range(span, times.length)
                .mapToDouble(i -> (times[i] - times[i - span]) / span)
                .sorted()
                .toArray();
    }

    private static int span(double[] times) {
        return Math.max(1, Math.min(SPAN_SAMPLES, times.length / 4));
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
