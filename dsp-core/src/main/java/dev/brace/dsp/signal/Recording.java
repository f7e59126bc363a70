package dev.brace.dsp.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Streams and markers on one clock, whatever file they came from. Times are seconds from the first sample of the
 * earliest numeric stream.
 */
public interface Recording extends AutoCloseable {
    /** The file as the user named it. */
    String name();

    List<StreamSpec> streams();

    /** In order of time. */
    List<Marker> markers();

    /** What was missing or damaged but did not stop the reading. */
    List<String> warnings();

    /** A new, independent pass over one of {@link #streams()}. */
    SampleCursor samples(int stream);

    @Override
    void close();

    /** Pushes every sample of the chosen streams to its sink, interleaved by time as they would arrive live. */
    default void play(Map<Integer, SampleSink> sinkByStream) {
        record Track(SampleCursor cursor, SampleSink sink) {}
        List<Track> tracks = new ArrayList<>();
        new TreeMap<>(sinkByStream).forEach((stream, sink) -> tracks.add(new Track(samples(stream), sink)));
        tracks.removeIf(track -> !track.cursor.next());
        while (!tracks.isEmpty()) {
            int earliest = 0;
            for (int i = 1; i < tracks.size(); i++) {
                if (tracks.get(i).cursor.timeS() < tracks.get(earliest).cursor.timeS()) {
                    earliest = i;
                }
            }
            Track track = tracks.get(earliest);
            track.sink.push(track.cursor.timeS(), track.cursor.values());
            if (!track.cursor.next()) {
                tracks.remove(earliest);
            }
        }
    }
}
