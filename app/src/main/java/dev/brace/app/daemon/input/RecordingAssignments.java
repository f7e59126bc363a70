package dev.brace.app.daemon.input;

import dev.brace.app.recording.RecordedStream;
import dev.brace.app.recording.StreamAssigner;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Assigns each connection to a stream of the recording, so that a file has one stream for each input. */
public final class RecordingAssignments {
    private record StreamFormat(StreamSpec spec, SampleFormat format) {}

    private static final class Assignment {
        final StreamFormat streamFormat;
        final RecordedStream recorded;
        StreamConnection owner;

        Assignment(StreamFormat streamFormat, RecordedStream recorded, StreamConnection owner) {
            this.streamFormat = streamFormat;
            this.recorded = recorded;
            this.owner = owner;
        }
    }

    private final @Nullable XdfRecorder recorder;
    private final Map<Integer, Assignment> byInput = new HashMap<>();
    private final StreamAssigner unused;

    /** Without a recorder, every assigned stream discards its samples. */
    public RecordingAssignments(@Nullable XdfRecorder recorder) {
        this.recorder = recorder;
        unused = new StreamAssigner(stream -> Objects.requireNonNull(recorder).addStream(stream));
    }

    boolean isRecording() {
        return recorder != null;
    }

    /**
     * An input continues in its recorded stream if the format is unchanged, even from another source, because the model
     * reads both as one. A change of format starts a new file.
     */
    RecordedStream forInput(int input, StreamConnection connection) {
        if (recorder == null) {
            return RecordedStream.NONE;
        }
        StreamFormat streamFormat = new StreamFormat(connection.stream.spec(), connection.stream.format());
        Assignment old = byInput.get(input);
        Assignment assignment = byInput.values().stream()
                .filter(other -> other.owner == connection)
                .findFirst()
                .orElse(old != null && old.streamFormat.equals(streamFormat) ? old : null);
        if (assignment == null) {
            if (old != null) {
                recorder.startNewFile();
            }
            assignment = new Assignment(streamFormat, recorder.addStream(connection.stream), connection);
        }
        assignment.owner = connection;
        byInput.put(input, assignment);
        return assignment.recorded;
    }

    /**
     * Assigns a stream that the model does not read.
     *
     * @param resemblesInput whether a reader of the file could take it for an input; if so, its types are marked as
     *     unused
     */
    RecordedStream forUnusedStream(StreamConnection connection, boolean resemblesInput) {
        if (recorder == null) {
            return RecordedStream.NONE;
        }
        StreamInfo stream = resemblesInput ? markedUnused(connection.stream) : connection.stream;
        return unused.assign(stream, connection::isOpen).recorded();
    }

    private static StreamInfo markedUnused(StreamInfo stream) {
        StreamSpec spec = stream.spec();
        List<Channel> channels = spec.channels().stream()
                .map(c -> new Channel(c.label(), ("Unused " + c.type()).strip(), c.unit()))
                .toList();
        return StreamOverrides.describedAs(
                stream, new StreamSpec(spec.name(), ("Unused " + spec.type()).strip(), spec.rateHz(), channels));
    }
}
