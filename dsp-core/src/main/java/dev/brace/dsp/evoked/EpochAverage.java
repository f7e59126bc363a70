package dev.brace.dsp.evoked;

import java.util.Arrays;

/** Keeps the running mean of traces of equal length, and its standard error. */
public final class EpochAverage {
    private final double[] mean;
    private final double[] squaredDeviations;
    private int count;

    public EpochAverage(int samples) {
        mean = new double[samples];
        squaredDeviations = new double[samples];
    }

    public void add(double[] trace) {
        count++;
        for (int i = 0; i < mean.length; i++) {
            double delta = trace[i] - mean[i];
            mean[i] += delta / count;
            squaredDeviations[i] += delta * (trace[i] - mean[i]);
        }
    }

    public int count() {
        return count;
    }

    public double[] values() {
        return mean.clone();
    }

    /** Returns the standard error at each point, which is NaN until there are two traces. */
    public double[] standardErrors() {
        return Arrays.stream(squaredDeviations)
                .map(sum -> Math.sqrt(sum / (count - 1) / count))
                .toArray();
    }
}
