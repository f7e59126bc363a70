package dev.brace.dsp.evoked;

import java.util.Arrays;

/** The running mean of traces of one length, and its standard error. */
public final class EpochAverage {
    private final double[] mean;
    private final double[] squares;
    private int count;

    public EpochAverage(int samples) {
        mean = new double[samples];
        squares = new double[samples];
    }

    public void add(double[] trace) {
        count++;
        for (int i = 0; i < mean.length; i++) {
            double step = trace[i] - mean[i];
            mean[i] += step / count;
            squares[i] += step * (trace[i] - mean[i]);
        }
    }

    public int count() {
        return count;
    }

    public double[] values() {
        return mean.clone();
    }

    /** Not a number until there are two traces. */
    public double[] standardErrors() {
        return Arrays.stream(squares)
                .map(sum -> Math.sqrt(sum / (count - 1) / count))
                .toArray();
    }
}
