package dev.brace.app.cli;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;

/** A recording with other markers, or with its samples changed on the way out. */
record Altered(Recording original, List<Marker> markers, Change change) implements Recording {
    @FunctionalInterface
    interface Change {
        void apply(int stream, double timeS, double[] values);
    }

    static Altered samples(Recording original, Change change) {
        return new Altered(original, original.markers(), change);
    }

    static Altered markers(Recording original, List<Marker> markers) {
        return new Altered(original, markers, (stream, timeS, values) -> {});
    }

    @Override
    public String name() {
        return original.name();
    }

    @Override
    public List<StreamSpec> streams() {
        return original.streams();
    }

    @Override
    public List<String> warnings() {
        return original.warnings();
    }

    @Override
    public SampleCursor samples(int stream) {
        SampleCursor cursor = original.samples(stream);
        return new SampleCursor() {
            @Override
            public boolean next() {
                return cursor.next();
            }

            @Override
            public double timeS() {
                return cursor.timeS();
            }

            @Override
            public double[] values() {
                double[] values = cursor.values().clone();
                change.apply(stream, cursor.timeS(), values);
                return values;
            }
        };
    }

    @Override
    public void close() {
        original.close();
    }
}
