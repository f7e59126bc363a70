package dev.brace.dsp.sway;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Holds one measure over time, with NaN where it is not known. */
public record TimeSeries(double[] timesS, double[] values) {

    public DoubleStream finiteValues() {
        return Arrays.stream(values).filter(Double::isFinite);
    }

    public double mean() {
        return finiteValues().average().orElse(Double.NaN);
    }

    public double sd() {
        double mean = mean();
        return Math.sqrt(map(value -> (value - mean) * (value - mean)).mean());
    }

    public double median() {
        return RowMatrices.median(finiteValues().toArray());
    }

    /** Returns a standard deviation that rare large values do not inflate. */
    public double robustSd() {
        return RowMatrices.robustSd(finiteValues().toArray());
    }

    public TimeSeries map(DoubleUnaryOperator change) {
        return new TimeSeries(timesS, Arrays.stream(values).map(change).toArray());
    }

    /** Returns the part from {@code fromS} up to, but not including, {@code toS}. */
    public TimeSeries between(double fromS, double toS) {
        int from = firstIndexFrom(fromS);
        int to = Math.max(from, firstIndexFrom(toS));
        return new TimeSeries(Arrays.copyOfRange(timesS, from, to), Arrays.copyOfRange(values, from, to));
    }

    /** Returns the median absolute value in an interval, or NaN unless every value in the interval is known. */
    public double medianMagnitude(double fromS, double toS) {
        TimeSeries part = between(fromS, toS);
        boolean complete = fromS >= timesS[0]
                && toS <= timesS[timesS.length - 1]
                && part.finiteValues().count() == part.values.length;
        return complete ? RowMatrices.median(part.finiteValues().map(Math::abs).toArray()) : Double.NaN;
    }

    /** Returns the first value at or after a time, or NaN outside the series. */
    public double at(double timeS) {
        int index = firstIndexFrom(timeS);
        return timeS < timesS[0] || index == values.length ? Double.NaN : values[index];
    }

    /** The tolerance keeps rounding from skipping a sample that lies exactly at that time. */
    private int firstIndexFrom(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS - 1e-9);
        return found >= 0 ? found : -found - 1;
    }
}
