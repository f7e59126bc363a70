package dev.brace.dsp.evoked;

import java.util.Arrays;
import java.util.List;

/** Keeps the running mean of traces of equal length, and its standard error. */
public final class EpochAverage {
    private final double[] mean;
    private final double[] squaredDeviations;
    private int count;

    public EpochAverage(int samples) {
        mean = new double[samples];
        squaredDeviations = new double[samples];
    }

    /** Returns the average of one or more traces. */
    public static EpochAverage of(List<double[]> traces) {
        EpochAverage average = new EpochAverage(traces.get(0).length);
        traces.forEach(average::add);
        return average;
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

    /** Returns half the width of the mean's 95 % confidence interval at one point. It needs two traces. */
    public double margin95(int point) {
        return StudentT.critical95(count - 1) * standardErrors()[point];
    }

    /** Returns the standard error at each point, which is NaN until there are two traces. */
    public double[] standardErrors() {
        return Arrays.stream(squaredDeviations)
                .map(sum -> Math.sqrt(sum / (count - 1) / count))
                .toArray();
    }
}
