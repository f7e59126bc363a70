package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A recording that says in which order a live reader took its streams' samples, and plays them in that order. */
final class ReadOrderRecording implements Recording {
    private final Recording stored;
    private final List<Integer> ids;
    private final Supplier<SampleCursor> turns;

    /**
     * Plays by the turns.
     *
     * @param ids the file's id of each of the recording's streams
     * @param turns each says that the stream with the id in its value had been taken up to its time
     */
    ReadOrderRecording(Recording stored, List<Integer> ids, Supplier<SampleCursor> turns) {
        this.stored = stored;
        this.ids = List.copyOf(ids);
        this.turns = turns;
    }

    @Override
    public void play(Map<Integer, SampleSink> sinkByStream) {
        Set<Integer> ordered = new HashSet<>();
        for (SampleCursor turn = turns.get(); turn.next(); ) {
            ordered.add((int) turn.values()[0]);
        }
        List<Player> players = new ArrayList<>();
        new TreeMap<>(sinkByStream)
                .forEach((stream, sink) -> players.add(new Player(ids.get(stream), samples(stream), sink)));
        for (SampleCursor turn = turns.get(); turn.next(); ) {
            for (Player player : players) {
                if (player.id == (int) turn.values()[0] || !ordered.contains(player.id)) {
                    player.playTo(turn.timeS());
                }
            }
        }
        while (players.stream().anyMatch(player -> player.more)) {
            Player earliest = Collections.min(players, Comparator.comparingDouble(Player::nextS));
            earliest.playTo(earliest.nextS());
        }
    }

    @Override
    public String name() {
        return stored.name();
    }

    @Override
    public List<StreamSpec> streams() {
        return stored.streams();
    }

    @Override
    public List<Marker> markers() {
        return stored.markers();
    }

    @Override
    public List<String> warnings() {
        return stored.warnings();
    }

    @Override
    public SampleCursor samples(int stream) {
        return stored.samples(stream);
    }

    @Override
    public void close() {
        stored.close();
    }

    private static final class Player {
        private final int id;
        private final SampleCursor cursor;
        private final SampleSink sink;
        private boolean more;

        Player(int id, SampleCursor cursor, SampleSink sink) {
            this.id = id;
            this.cursor = cursor;
            this.sink = sink;
            more = cursor.next();
        }

        double nextS() {
            return more ? Math.min(cursor.timeS(), Double.MAX_VALUE) : Double.POSITIVE_INFINITY;
        }

        void playTo(double timeS) {
            while (more && !(nextS() > timeS)) {
                sink.push(cursor.timeS(), cursor.values());
                more = cursor.next();
            }
        }
    }
}
