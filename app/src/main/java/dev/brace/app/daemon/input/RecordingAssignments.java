package dev.brace.app.daemon.input;

import dev.brace.app.recording.RecordedStream;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which stream of the recording each connection writes to, such that a file has one stream for each input. */
public final class RecordingAssignments {
    private record Shape(StreamSpec spec, SampleFormat format) {}

    private static final class Use {
        final Shape shape;
        final RecordedStream lane;
        StreamConnection user;

        Use(Shape shape, RecordedStream lane, StreamConnection user) {
            this.shape = shape;
            this.lane = lane;
            this.user = user;
        }
    }

    private final @Nullable XdfRecorder tape;
    private final Map<Integer, Use> byInput = new HashMap<>();
    private final List<Use> unread = new ArrayList<>();

    /** Without a tape, every lane keeps nothing. */
    public RecordingAssignments(@Nullable XdfRecorder tape) {
        this.tape = tape;
    }

    boolean isRecording() {
        return tape != null;
    }

    /** A source that returns unchanged goes on in its lane. One that has changed begins a new file. */
    RecordedStream read(int input, StreamConnection connection) {
        if (tape == null) {
            return RecordedStream.NONE;
        }
        Shape shape = new Shape(connection.stream.spec(), connection.stream.format());
        Use old = byInput.get(input);
        Use use = byInput.values().stream()
                .filter(other -> other.user == connection)
                .findFirst()
                .orElse(old != null && old.shape.equals(shape) ? old : null);
        if (use == null) {
            if (old != null) {
                tape.nextFile();
            }
            use = new Use(shape, tape.lane(connection.stream), connection);
        }
        use.user = connection;
        byInput.put(input, use);
        return use.lane;
    }

    /**
     * For a stream that the model does not read.
     *
     * @param rival whether a reader of the file could take it for one that the model does; its types then say otherwise
     */
    RecordedStream unread(StreamConnection connection, boolean rival) {
        if (tape == null) {
            return RecordedStream.NONE;
        }
        StreamInfo stream = rival ? setAside(connection.stream) : connection.stream;
        Shape shape = new Shape(stream.spec(), stream.format());
        for (Use use : unread) {
            if (use.shape.equals(shape) && !use.user.isOpen() && use.user.stream.sameSource(connection.stream)) {
                use.user = connection;
                return use.lane;
            }
        }
        Use use = new Use(shape, tape.lane(stream), connection);
        unread.add(use);
        return use.lane;
    }

    private static StreamInfo setAside(StreamInfo stream) {
        StreamSpec spec = stream.spec();
        List<Channel> channels = spec.channels().stream()
                .map(c -> new Channel(c.label(), ("Unused " + c.type()).strip(), c.unit()))
                .toList();
        return StreamOverrides.describedAs(
                stream, new StreamSpec(spec.name(), ("Unused " + spec.type()).strip(), spec.rateHz(), channels));
    }
}
