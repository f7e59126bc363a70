package dev.brace.io.format;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Holds all samples of one stream, for tests to inspect. */
public record StreamSamples(double[] timesS, double[][] values) {
    public static StreamSamples of(Recording recording, int stream) {
        DoubleStream.Builder times = DoubleStream.builder();
        List<double[]> values = new ArrayList<>();
        for (SampleCursor cursor = recording.samples(stream); cursor.next(); ) {
            times.add(cursor.timeS());
            values.add(cursor.values().clone());
        }
        return new StreamSamples(times.build().toArray(), values.toArray(double[][]::new));
    }

    public double[] channel(int index) {
        return Arrays.stream(values).mapToDouble(sample -> sample[index]).toArray();
    }
}
