package dev.brace.io.format;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.io.format.csv.EventsReader;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Wraps a recording, and replaces its markers with markers from elsewhere. */
public final class RecordingWithMarkers extends ForwardingRecording {
    private final List<Marker> markers;
    private final List<String> warnings;

    private RecordingWithMarkers(Recording original, List<Marker> markers, Stream<String> moreWarnings) {
        super(original);
        this.markers = markers;
        warnings = Stream.concat(original.warnings().stream(), moreWarnings).toList();
    }

    /** Closing the result closes the recording. */
    public static Recording of(Recording recording, Marker marker) {
        return new RecordingWithMarkers(recording, List.of(marker), Stream.empty());
    }

    /** Closing the result closes the recording. A failure to read the events closes it too. */
    public static Recording fromEventsFile(Recording recording, Path eventsFile) {
        try (Recording events = InputFile.read(eventsFile, EventsReader::read)) {
            return new RecordingWithMarkers(
                    recording,
                    events.markers(),
                    events.warnings().stream().map(warning -> FileText.printable(events.name()) + ": " + warning));
        } catch (BadInputException e) {
            recording.close();
            throw e;
        }
    }

    @Override
    public List<Marker> markers() {
        return markers;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void play(Map<Integer, SampleSink> sinkByStream) {
        original.play(sinkByStream);
    }
}
