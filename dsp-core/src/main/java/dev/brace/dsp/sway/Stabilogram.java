package dev.brace.dsp.sway;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Holds the path of the centre of pressure about its mean, and gives the standard measures of posturography. The path
 * is not smoothed. A measure that needs an axis that the plate does not give is NaN.
 */
public record Stabilogram(TimeSeries forwardCm, TimeSeries sidewaysCm) {

    /** This is the 95th percentile of chi-squared with two degrees of freedom. */
    private static final double CHI_SQUARED_95 = -2 * Math.log(0.05);

    public static Stabilogram of(SwayMeasures sway, PlatePlacement.Axis forward) {
        TimeSeries x = centred(sway.copXCm());
        TimeSeries y = centred(sway.copYCm());
        return forward == PlatePlacement.Axis.X ? new Stabilogram(x, y) : new Stabilogram(y, x);
    }

    public double pathLengthCm() {
        return sumOverSteps(i -> Math.hypot(step(forwardCm.values(), i), step(sidewaysCm.values(), i)));
    }

    public double meanSpeedCmS() {
        return pathLengthCm() / durationS();
    }

    public double forwardSpeedCmS() {
        return sumOverSteps(i -> Math.abs(step(forwardCm.values(), i))) / durationS();
    }

    public double sidewaysSpeedCmS() {
        return sumOverSteps(i -> Math.abs(step(sidewaysCm.values(), i))) / durationS();
    }

    /** Returns the root mean square of the distance from the mean position. */
    public double rmsCm() {
        return Math.hypot(forwardCm.sd(), sidewaysCm.sd());
    }

    /** Returns the area of the ellipse that holds 95 % of a normal distribution with the path's covariance. */
    public double ellipseAreaCm2() {
        return Math.PI * CHI_SQUARED_95 * forwardCm.sd() * sidewaysCm.sd() * Math.sin(phase());
    }

    /** Returns points round that ellipse, as a row of sideways and a row of forward positions. */
    public double[][] ellipseCm(int points) {
        double[] angles = IntStream.rangeClosed(0, points)
                .mapToDouble(i -> 2 * Math.PI * i / points)
                .toArray();
        double sidewaysReachCm = Math.sqrt(CHI_SQUARED_95) * sidewaysCm.sd();
        double forwardReachCm = Math.sqrt(CHI_SQUARED_95) * forwardCm.sd();
        double phase = phase();
        return new double[][] {
            Arrays.stream(angles)
                    .map(angle -> sidewaysReachCm * Math.cos(angle))
                    .toArray(),
            Arrays.stream(angles)
                    .map(angle -> forwardReachCm * Math.cos(angle + phase))
                    .toArray()
        };
    }

    /**
     * Returns the turns a second that would cover the path on a circle whose radius is the mean distance from the
     * centre.
     */
    public double meanFrequencyHz() {
        return meanSpeedCmS() / (2 * Math.PI * meanOverSamples(Math::hypot));
    }

    /** Two cosines whose phases differ by this angle trace an ellipse with the path's correlation. */
    private double phase() {
        double correlation = meanOverSamples((forward, sideways) -> forward * sideways)
                / Math.max(Double.MIN_NORMAL, forwardCm.sd() * sidewaysCm.sd());
        return Math.acos(Math.max(-1, Math.min(1, correlation)));
    }

    private double durationS() {
        return sumOverSteps(i -> step(forwardCm.timesS(), i));
    }

    private double meanOverSamples(DoubleBinaryOperator value) {
        return IntStream.range(0, forwardCm.values().length)
                .filter(i -> Double.isFinite(forwardCm.values()[i]))
                .mapToDouble(i ->
                        value.applyAsDouble(forwardCm.values()[i], sidewaysCm.values()[i]))
                .average()
                .orElse(Double.NaN);
    }

    /** A jump across a gap or an unloaded stretch is not sway, so it adds neither length nor time. */
    private double sumOverSteps(IntToDoubleFunction value) {
        return IntStream.range(1, forwardCm.values().length)
                .filter(i -> Double.isFinite(step(forwardCm.values(), i))
                        && step(forwardCm.timesS(), i) <= SwayMeasures.GAP_S)
                .mapToDouble(value)
                .sum();
    }

    private static double step(double[] values, int to) {
        return values[to] - values[to - 1];
    }

    private static TimeSeries centred(TimeSeries series) {
        double mean = series.mean();
        return series.map(value -> value - mean);
    }
}
