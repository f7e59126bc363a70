package dev.brace.app.console;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.recording.StreamAssigner;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.io.device.TriggerDecoder;
import dev.brace.io.lsl.StreamInfo;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Records one continuous part of a calibration to a file. Use it only on the daemon's own thread. */
final class CalibrationRecording implements AutoCloseable {
    private final Set<String> streamNames;
    private final Consumer<String> onMarker;
    private final XdfRecorder recorder;
    private final StreamAssigner assigner = new StreamAssigner(this::addStream);
    private final RecordedStream operatorMarkers;
    private final Map<LiveStream, RecordedStream> recordedByStream = new HashMap<>();
    private volatile boolean hasSignal;

    /**
     * Opens the file.
     *
     * @param streamNames the names of the streams to record
     * @param onMarker receives each marker's label, on any thread
     */
    CalibrationRecording(
            RecordingFolder folder, Set<String> streamNames, Consumer<String> onMarker, Consumer<String> log) {
        this.streamNames = streamNames;
        this.onMarker = onMarker;
        recorder = new XdfRecorder(folder, log);
        operatorMarkers = addStream(StreamInfo.markers(Daemon.MARKS, ""));
    }

    Path file() {
        return recorder.file();
    }

    /** Returns whether any sample other than a marker has arrived. */
    boolean hasSignal() {
        return hasSignal;
    }

    boolean isWorking() {
        return recorder.isWorking();
    }

    /**
     * Starts recording the chosen streams that have appeared. A stream that comes back unchanged continues in the same
     * stream of the file.
     */
    void updateStreams(List<LiveStream> streams) {
        for (LiveStream stream : streams) {
            StreamInfo info = stream.info();
            if (streamNames.contains(info.name()) && !recordedByStream.containsKey(stream)) {
                RecordedStream recorded = assigner.assign(info, stream::isOpen).recorded();
                recordedByStream.put(stream, recorded);
                stream.copyTo(recorded);
            }
        }
        recorder.logChanges();
    }

    void addMarker(double timeS, String label) {
        operatorMarkers.pushMarker(timeS, label);
    }

    @Override
    public void close() {
        recordedByStream.forEach(LiveStream::stopCopying);
        recorder.close();
    }

    private RecordedStream addStream(StreamInfo info) {
        RecordedStream saved = recorder.addStream(info);
        if (!info.isMarkers()) {
            TriggerDecoder triggers = new TriggerDecoder(info.spec(), marker -> onMarker.accept(marker.label()));
            return (timeS, values) -> {
                hasSignal = true;
                saved.push(timeS, values);
                triggers.push(timeS, values);
            };
        }
        return RecordedStream.forMarkers((timeS, texts) -> {
            saved.pushMarker(timeS, texts);
            Arrays.stream(texts).map(TriggerDecoder::eventName).forEach(onMarker);
        });
    }
}
