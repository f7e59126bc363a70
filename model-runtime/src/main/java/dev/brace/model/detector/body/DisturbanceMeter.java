package dev.brace.model.detector.body;

import dev.brace.model.BodyState;
import dev.brace.model.BodyState.Direction;
import dev.brace.model.Model;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Measures the size and direction of a disturbance in one body input's conditioned signal. It does not allocate. */
public final class DisturbanceMeter {
    /** A disturbance that raises an alert began within the window that was scored. */
    private static final double ONSET_WITHIN_S = Model.WINDOW_STEPS / (double) Model.RATE_HZ;

    /** A push is compared with what came before it, over this time, which holds a slow stride. */
    private static final double EARLIER_S = 1.6;

    /** The steps reach from there to the last N1 that can confirm the perturbation. */
    private static final int KEPT_STEPS = 5 * Model.RATE_HZ / 2;

    /**
     * A push must be this many times anything earlier, so that neither a heel strike nor a rebound is taken for one.
     */
    private static final double MIN_PUSH_CONTRAST = 1.5;

    /** A push has a direction only if it is this many times the calibration's horizontal RMS. */
    private static final double MIN_PUSH_RMS = 3;

    /** A push counts as along one axis only if it is this many times as large there as on the other. */
    private static final double MIN_AXIS_RATIO = 2;

    private final float[] rms;
    private final float eventPeak;
    private final BodyChannels.@Nullable Pair axes;
    private final double[] timesS = new double[KEPT_STEPS];
    private final double[] magnitudes = new double[KEPT_STEPS];
    private final double[] forward = new double[KEPT_STEPS];
    private final double[] left = new double[KEPT_STEPS];
    private int oldest;

    DisturbanceMeter(float[] rms, float eventPeak, BodyChannels.@Nullable Pair axes) {
        this.rms = rms;
        this.eventPeak = eventPeak;
        this.axes = axes;
        Arrays.fill(timesS, Double.NEGATIVE_INFINITY);
    }

    /** Returns the length of one step's values, with each channel in units of its RMS in the calibration. */
    public static double magnitude(double[] values, float[] rms) {
        double sum = 0;
        for (int c = 0; c < rms.length; c++) {
            sum += rms[c] > 0 ? values[c] * values[c] / (rms[c] * rms[c]) : 0;
        }
        return Math.sqrt(sum);
    }

    void push(double timeS, double[] values) {
        timesS[oldest] = timeS;
        magnitudes[oldest] = magnitude(values, rms);
        if (axes != null) {
            forward[oldest] = axes.firstSign() * values[axes.first()];
            left[oldest] = axes.secondSign() * values[axes.second()];
        }
        oldest = (oldest + 1) % KEPT_STEPS;
    }

    /** Returns the peak so far of the disturbance that raised an alert at this time, or 0 if the model has no scale. */
    int sizePercent(double alertS) {
        double peak = 0;
        for (int i = 0; i < KEPT_STEPS; i++) {
            peak = timesS[i] > alertS - ONSET_WITHIN_S ? Math.max(peak, magnitudes[i]) : peak;
        }
        return eventPeak > 0 ? (int) Math.min(Math.round(100 * peak / eventPeak), BodyState.MAX_SIZE_PERCENT) : 0;
    }

    /** Returns the direction of the first large push. The body's rebound follows it, and points the other way. */
    Direction direction(double alertS) {
        if (axes == null) {
            return Direction.UNKNOWN;
        }
        double fromS = alertS - ONSET_WITHIN_S;
        double large = MIN_PUSH_RMS * length(rms[axes.first()], rms[axes.second()]);
        for (int i = 0; i < KEPT_STEPS; i++) {
            if (timesS[i] > fromS - EARLIER_S) {
                large = Math.max(large, (timesS[i] > fromS ? 0.5 : MIN_PUSH_CONTRAST) * length(forward[i], left[i]));
            }
        }
        for (int age = 0; age < KEPT_STEPS; age++) {
            int i = (oldest + age) % KEPT_STEPS;
            if (timesS[i] > fromS && length(forward[i], left[i]) > large) {
                return along(forward[i], left[i]);
            }
        }
        return Direction.UNKNOWN;
    }

    private static Direction along(double forward, double left) {
        if (Math.abs(forward) >= MIN_AXIS_RATIO * Math.abs(left)) {
            return forward > 0 ? Direction.FORWARD : Direction.BACKWARD;
        }
        if (Math.abs(left) >= MIN_AXIS_RATIO * Math.abs(forward)) {
            return left > 0 ? Direction.LEFT : Direction.RIGHT;
        }
        return Direction.UNKNOWN;
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
