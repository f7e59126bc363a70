package dev.brace.app.console;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.io.device.TriggerDecoder;
import dev.brace.io.lsl.StreamInfo;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One unbroken recording of a calibration. For the daemon's own thread. */
final class CalibrationRecording implements AutoCloseable {
    private final Set<String> names;
    private final Consumer<String> onMarker;
    private final XdfRecorder tape;
    private final RecordedStream marks;
    private final Map<LiveStream, RecordedStream> lanes = new HashMap<>();
    private volatile boolean hasSignal;

    /**
     * Opens the file.
     *
     * @param names of the streams to record
     * @param onMarker hears each marker's label, on any thread
     */
    CalibrationRecording(RecordingFolder shelf, Set<String> names, Consumer<String> onMarker, Consumer<String> log) {
        this.names = names;
        this.onMarker = onMarker;
        tape = new XdfRecorder(shelf, log, new SimpleMeterRegistry());
        marks = lane(StreamInfo.markers(Daemon.MARKS, ""));
    }

    Path file() {
        return tape.file();
    }

    /** Whether any sample has come, markers aside. */
    boolean hasSignal() {
        return hasSignal;
    }

    boolean isWorking() {
        return tape.isWorking();
    }

    /** Takes up the streams that have come. One that returns unchanged goes on where it was. */
    void follow(List<LiveStream> streams) {
        for (LiveStream stream : streams) {
            StreamInfo info = stream.info();
            if (names.contains(info.name()) && !lanes.containsKey(stream)) {
                RecordedStream lane = lanes.keySet().stream()
                        .filter(old -> !old.isOpen()
                                && old.info().sameSource(info)
                                && old.info().spec().equals(info.spec()))
                        .findFirst()
                        .map(lanes::remove)
                        .orElseGet(() -> lane(info));
                lanes.put(stream, lane);
                stream.copyTo(lane);
            }
        }
        tape.report();
    }

    void mark(double timeS, String label) {
        marks.mark(timeS, label);
    }

    @Override
    public void close() {
        lanes.forEach(LiveStream::stopCopying);
        tape.close();
    }

    private RecordedStream lane(StreamInfo info) {
        RecordedStream saved = tape.lane(info);
        if (!info.isMarkers()) {
            TriggerDecoder triggers = new TriggerDecoder(info.spec(), marker -> onMarker.accept(marker.label()));
            return (timeS, values) -> {
                hasSignal = true;
                saved.push(timeS, values);
                triggers.push(timeS, values);
            };
        }
        return RecordedStream.marking((timeS, texts) -> {
            saved.mark(timeS, texts);
            Arrays.stream(texts).map(TriggerDecoder::eventName).forEach(onMarker);
        });
    }
}
