package dev.brace.app.simulator;

import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;

/** Wraps a recording with other streams or markers, or modifies its samples as they are read. */
public final class AlteredRecording extends ForwardingRecording {
    private final List<StreamSpec> streams;
    private final List<Marker> markers;
    private final SampleModifier modifier;

    public AlteredRecording(
            Recording original, List<StreamSpec> streams, List<Marker> markers, SampleModifier modifier) {
        super(original);
        this.streams = streams;
        this.markers = markers;
        this.modifier = modifier;
    }

    @FunctionalInterface
    public interface SampleModifier {
        void apply(int stream, double timeS, double[] values);
    }

    public static AlteredRecording samples(Recording original, SampleModifier modifier) {
        return new AlteredRecording(original, original.streams(), original.markers(), modifier);
    }

    public static AlteredRecording markers(Recording original, List<Marker> markers) {
        return new AlteredRecording(original, original.streams(), markers, (stream, timeS, values) -> {});
    }

    @Override
    public List<StreamSpec> streams() {
        return streams;
    }

    @Override
    public List<Marker> markers() {
        return markers;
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
                modifier.apply(stream, cursor.timeS(), values);
                return values;
            }
        };
    }
}
