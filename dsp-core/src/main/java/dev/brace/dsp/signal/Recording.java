package dev.brace.dsp.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives streams and markers on one clock, whatever file they came from. Times are seconds from the first sample of the
 * earliest numeric stream.
 */
public interface Recording extends AutoCloseable {
    /** Returns the file name as the user gave it. */
    String name();

    List<StreamSpec> streams();

    /** Returns the markers in time order. */
    List<Marker> markers();

    /** Describes what was missing or damaged but did not stop the reading. */
    List<String> warnings();

    /** Starts a new, independent pass over one of {@link #streams()}. */
    SampleCursor samples(int stream);

    @Override
    void close();

    /** Returns the stream with the most channels of a sensor. The first stream wins a tie. */
    default Optional<Integer> streamWithMostChannels(Sensor sensor) {
        List<StreamSpec> streams = streams();
        return IntStream.range(0, streams.size())
                .filter(i -> streams.get(i).channelsOf(sensor).length > 0)
                .boxed()
                .max(Comparator.comparingInt(i -> streams.get(i).channelsOf(sensor).length));
    }

    /**
     * Returns the distinct labels of a sensor's channels in {@link #streamWithMostChannels}, or none if there is no
     * such stream.
     */
    default List<String> labels(Sensor sensor) {
        Set<String> seen = new HashSet<>();
        return streamWithMostChannels(sensor).map(streams()::get).stream()
                .flatMap(stream -> Arrays.stream(stream.channelsOf(sensor)).mapToObj(stream.channels()::get))
                .map(Channel::label)
                .filter(label -> seen.add(Labels.channelKey(label)))
                .toList();
    }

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
