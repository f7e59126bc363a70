package dev.brace.app.replay;

import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.io.format.xdf.XdfWriter;
import dev.brace.io.lsl.SampleFormat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Saves a recording as XDF, in single precision. */
public final class XdfExporter {
    private XdfExporter() {}

    /**
     * Saves a recording to a new file, and never replaces an existing one. The version is written into the file's
     * header.
     */
    public static void save(Recording recording, Path path, String version) {
        try (XdfWriter writer = XdfWriter.create(path, version)) {
            Map<Integer, SampleSink> tracks = new HashMap<>();
            for (int i = 0; i < recording.streams().size(); i++) {
                tracks.put(i, writer.addStream(StreamDescriptions.numeric(recording, i, SampleFormat.FLOAT32)));
            }
            if (!recording.markers().isEmpty()) {
                XdfWriter.StreamWriter markers = writer.addStream(StreamDescriptions.markers(recording));
                recording.markers().forEach(marker -> markers.pushMarker(marker.timeS(), marker.label()));
                writer.flush();
            }
            recording.play(tracks);
        }
    }
}
