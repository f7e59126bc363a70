package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Wraps a recording that stores the order in which the live detector read its streams, and replays the samples in that
 * order.
 */
final class ReadOrderRecording extends ForwardingRecording {
    private final List<Integer> streamIds;
    private final Supplier<SampleCursor> readOrder;

    /**
     * Creates a recording that replays in the stored read order.
     *
     * @param streamIds the file's id for each of the recording's streams
     * @param readOrder entries that each say that the stream with the id in their value had been read up to their time
     */
    ReadOrderRecording(Recording original, List<Integer> streamIds, Supplier<SampleCursor> readOrder) {
        super(original);
        this.streamIds = List.copyOf(streamIds);
        this.readOrder = readOrder;
    }

    @Override
    public void play(Map<Integer, SampleSink> sinkByStream) {
        Set<Integer> idsWithOrder = new HashSet<>();
        for (SampleCursor entry = readOrder.get(); entry.next(); ) {
            idsWithOrder.add((int) entry.values()[0]);
        }
        List<StreamPlayer> players = new ArrayList<>();
        new TreeMap<>(sinkByStream)
                .forEach((stream, sink) -> players.add(new StreamPlayer(streamIds.get(stream), samples(stream), sink)));
        for (SampleCursor entry = readOrder.get(); entry.next(); ) {
            for (StreamPlayer player : players) {
                if (player.id == (int) entry.values()[0] || !idsWithOrder.contains(player.id)) {
                    player.playUntil(entry.timeS());
                }
            }
        }
        while (players.stream().anyMatch(player -> player.hasNext)) {
            StreamPlayer earliest = Collections.min(players, Comparator.comparingDouble(StreamPlayer::nextS));
            earliest.playUntil(earliest.nextS());
        }
    }

    private static final class StreamPlayer {
        private final int id;
        private final SampleCursor cursor;
        private final SampleSink sink;
        private boolean hasNext;

        StreamPlayer(int id, SampleCursor cursor, SampleSink sink) {
            this.id = id;
            this.cursor = cursor;
            this.sink = sink;
            hasNext = cursor.next();
        }

        double nextS() {
            return hasNext ? Math.min(cursor.timeS(), Double.MAX_VALUE) : Double.POSITIVE_INFINITY;
        }

        void playUntil(double timeS) {
            while (hasNext && !(nextS() > timeS)) {
                sink.push(cursor.timeS(), cursor.values());
                hasNext = cursor.next();
            }
        }
    }
}
