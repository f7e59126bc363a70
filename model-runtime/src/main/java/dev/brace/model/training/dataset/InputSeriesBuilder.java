package dev.brace.model.training.dataset;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import java.util.Arrays;

/** Collects the output of a signal conditioner. */
final class InputSeriesBuilder {
    private final int channels;
    private final int settlingSteps;

    /** Unfiltered values are needed only for an IMU's mounting and a plate's load. */
    private final int unfilteredChannels;

    private double[] timesS = new double[0];
    private int[] samplesSinceReset = new int[0];
    private float[] values = new float[0];
    private float[] unfiltered = new float[0];
    private int steps;

    InputSeriesBuilder(ChannelSelection source) {
        channels = source.channels().size();
        settlingSteps = source.settlingSteps();
        unfilteredChannels = source.sensor() == Sensor.EEG ? 0 : channels;
    }

    void add(double timeS, double[] step, double[] raw, int sinceReset) {
        if (steps == timesS.length) {
            resize(Math.max(1024, 2 * steps));
        }
        // Jitter can put a timestamp before the last one, and binary searches need them in order.
        timesS[steps] = steps == 0 ? timeS : Math.max(timeS, timesS[steps - 1]);
        samplesSinceReset[steps] = sinceReset;
        for (int c = 0; c < channels; c++) {
            values[steps * channels + c] = (float) step[c];
        }
        for (int c = 0; c < unfilteredChannels; c++) {
            unfiltered[steps * channels + c] = (float) raw[c];
        }
        steps++;
    }

    double endS() {
        return steps == 0 ? 0 : timesS[steps - 1];
    }

    InputSeries build() {
        resize(steps);
        return new InputSeries(timesS, samplesSinceReset, values, unfiltered, channels, settlingSteps);
    }

    private void resize(int capacity) {
        timesS = Arrays.copyOf(timesS, capacity);
        samplesSinceReset = Arrays.copyOf(samplesSinceReset, capacity);
        values = Arrays.copyOf(values, capacity * channels);
        unfiltered = Arrays.copyOf(unfiltered, capacity * unfilteredChannels);
    }
}
