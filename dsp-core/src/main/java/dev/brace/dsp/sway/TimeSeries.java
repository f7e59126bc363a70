package dev.brace.dsp.sway;

import dev.brace.dsp.matrix.RowMatrices;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** One measure over time; NaN where it is not known. */
public record TimeSeries(double[] timesS, double[] values) {

    public DoubleStream known() {
        return Arrays.stream(values).filter(Double::isFinite);
    }

    public double mean() {
        return known().average().orElse(Double.NaN);
    }

    public double sd() {
        double mean = mean();
        return Math.sqrt(map(value -> (value - mean) * (value - mean)).mean());
    }

    public double median() {
        return RowMatrices.median(known().toArray());
    }

    /** The SD of the usual values, which rare large ones do not inflate. */
    public double quietSd() {
        return RowMatrices.robustSd(known().toArray());
    }

    public TimeSeries map(DoubleUnaryOperator change) {
        return new TimeSeries(timesS, Arrays.stream(values).map(change).toArray());
    }

    /** The part from one time to just before another. */
    public TimeSeries between(double fromS, double toS) {
        int from = firstFrom(fromS);
        int to = Math.max(from, firstFrom(toS));
        return new TimeSeries(Arrays.copyOfRange(timesS, from, to), Arrays.copyOfRange(values, from, to));
    }

    /** NaN unless the whole stretch is known. */
    public double medianSize(double fromS, double toS) {
        TimeSeries part = between(fromS, toS);
        boolean whole = fromS >= timesS[0]
                && toS <= timesS[timesS.length - 1]
                && part.known().count() == part.values.length;
        return whole ? RowMatrices.median(part.known().map(Math::abs).toArray()) : Double.NaN;
    }

    /** The first value at or after a time; NaN outside the series. */
    public double at(double timeS) {
        int index = firstFrom(timeS);
        return timeS < timesS[0] || index == values.length ? Double.NaN : values[index];
    }

    /** The allowance keeps rounding from moving a sample that lies exactly on that time. */
    private int firstFrom(double timeS) {
        int found = Arrays.binarySearch(timesS, timeS - 1e-9);
        return found >= 0 ? found : -found - 1;
    }
}
