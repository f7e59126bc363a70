package dev.brace.model.training.dataset;

import java.util.Arrays;

/** Collects a cleaner's steps. */
final class InputSeriesBuilder {
    private final int channels;
    private double[] timesS = new double[1024];
    private int[] ages = new int[1024];
    private float[] values;
    private int steps;

    InputSeriesBuilder(int channels) {
        this.channels = channels;
        values = new float[1024 * channels];
    }

    void add(double timeS, double[] step, int age) {
        if (steps == timesS.length) {
            timesS = Arrays.copyOf(timesS, 2 * steps);
            ages = Arrays.copyOf(ages, 2 * steps);
            values = Arrays.copyOf(values, 2 * steps * channels);
        }
        // Jitter can put a stamp before the last one, and searches need them in order.
        timesS[steps] = steps == 0 ? timeS : Math.max(timeS, timesS[steps - 1]);
        ages[steps] = age;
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
                Arrays.copyOf(ages, steps),
                Arrays.copyOf(values, steps * channels),
                channels);
    }
}
