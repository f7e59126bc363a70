package dev.brace.app.console;

import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.input.LiveStream;
import dev.brace.app.recording.RecordedStream;
import dev.brace.app.recording.RecordingFolder;
import dev.brace.app.recording.StreamAssigner;
import dev.brace.app.recording.XdfRecorder;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.lsl.StreamInfo;
import java.util.List;
import java.util.function.Consumer;

/** Records one continuous part of a calibration to a file. Use it only on the daemon's own thread. */
final class CalibrationRecording implements AutoCloseable {
    final XdfRecorder recorder;
    final MarkerList markers = new MarkerList();

    private final List<String> streamNames;
    private final RecordedStream operatorMarkers;
    private final StreamCopies saved;
    private final StreamCopies counted =
            new StreamCopies(stream -> StreamCopies.markerSink(stream.info(), markers::add));
    private final long startNs = System.nanoTime();

    /** Opens the file. A stream that comes back unchanged continues in the same stream of the file. */
    CalibrationRecording(RecordingFolder folder, List<String> streamNames, Consumer<String> log) {
        this.streamNames = streamNames;
        recorder = new XdfRecorder(folder, log);
        operatorMarkers = recorder.addStream(StreamInfo.markers(Daemon.MARKS, ""));
        StreamAssigner assigner = new StreamAssigner(recorder::addStream);
        saved = new StreamCopies(
                stream -> assigner.assign(stream.info(), stream::isOpen).recorded());
    }

    double seconds() {
        return (System.nanoTime() - startNs) / 1e9;
    }

    /** Starts recording the chosen streams that have appeared. */
    void updateStreams(List<LiveStream> streams) {
        List<LiveStream> chosen = streams.stream()
                .filter(stream -> streamNames.contains(stream.info().name()))
                .toList();
        saved.update(chosen);
        counted.update(chosen);
        recorder.logChanges();
    }

    void addMarker(Marker marker) {
        operatorMarkers.pushMarker(marker.timeS(), marker.label());
        markers.addFromConsole(marker);
    }

    @Override
    public void close() {
        updateStreams(List.of());
        recorder.close();
    }
}
