package dev.brace.model.training.dataset;

import java.util.Arrays;

/** Collects the output of a signal conditioner. */
final class InputSeriesBuilder {
    private final int channels;
    private double[] timesS = new double[1024];
    private int[] samplesSinceReset = new int[1024];
    private float[] values;
    private int steps;

    InputSeriesBuilder(int channels) {
        this.channels = channels;
        values = new float[1024 * channels];
    }

    void add(double timeS, double[] step, int sinceReset) {
        if (steps == timesS.length) {
            timesS = Arrays.copyOf(timesS, 2 * steps);
            samplesSinceReset = Arrays.copyOf(samplesSinceReset, 2 * steps);
            values = Arrays.copyOf(values, 2 * steps * channels);
        }
        // Jitter can put a timestamp before the last one, and binary searches need them in order.
        timesS[steps] = steps == 0 ? timeS : Math.max(timeS, timesS[steps - 1]);
        samplesSinceReset[steps] = sinceReset;
        for (int c = 0; c < channels; c++) {
            values[steps * channels + c] = (float) step[c];
        }
        steps++;
    }

    double endS() {
        return steps == 0 ? 0 : timesS[steps - 1];
    }

    InputSeries build() {
        return new InputSeries(
                Arrays.copyOf(timesS, steps),
                Arrays.copyOf(samplesSinceReset, steps),
                Arrays.copyOf(values, steps * channels),
                channels);
    }
}
