package dev.brace.app.replay;

import dev.brace.app.server.Clock;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.io.format.file.NumberText;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Publishes a recording over LSL in real time. Samples are sent as doubles, so that a live detector gets exactly the
 * numbers that an offline one reads.
 */
public final class LslPlayer implements AutoCloseable {
    /** After the first consumer connects, the consumers of the other streams get this long to connect. */
    private static final Duration CONSUMER_GRACE_PERIOD = Duration.ofSeconds(1);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

    private final Lsl lsl;
    private final Clock clock;
    private final Recording recording;
    private final List<Outlet> outlets = new ArrayList<>();

    /**
     * Publishes the streams at once, with the markers last. The caller remains responsible for closing both arguments.
     */
    public LslPlayer(Lsl lsl, Recording recording) {
        this(lsl, Clock.SYSTEM, recording);
    }

    /** Does the same, but waits on another clock, which must run at the rate of LSL's. */
    public LslPlayer(Lsl lsl, Clock clock, Recording recording) {
        this.lsl = lsl;
        this.clock = clock;
        this.recording = recording;
        try {
            for (int i = 0; i < recording.streams().size(); i++) {
                outlets.add(lsl.outlet(StreamDescriptions.numeric(recording, i, SampleFormat.DOUBLE64)));
            }
            if (!recording.markers().isEmpty()) {
                outlets.add(lsl.outlet(StreamDescriptions.markers(recording)));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public List<StreamInfo> streams() {
        return outlets.stream().map(Outlet::info).toList();
    }

    /** Returns once some stream has a consumer, and the rest have had a second to get theirs. */
    public void awaitConsumer() throws InterruptedException {
        while (outlets.stream().noneMatch(LslPlayer::hasConsumer)) {
            Thread.sleep(POLL_INTERVAL.toMillis());
        }
        double deadlineS = lsl.nowS() + CONSUMER_GRACE_PERIOD.toSeconds();
        while (lsl.nowS() < deadlineS && !outlets.stream().allMatch(LslPlayer::hasConsumer)) {
            Thread.sleep(POLL_INTERVAL.toMillis());
        }
    }

    /** Plays the whole recording once. */
    public void play(DoubleConsumer onPassStart) throws InterruptedException {
        play(0, Double.POSITIVE_INFINITY, false, onPassStart);
    }

    /**
     * Plays on this thread until the recording ends, the duration has passed or the thread is interrupted.
     *
     * @param loop whether to go back to {@code fromS} at the end; timestamps continue without a gap
     * @param onPassStart receives, before each pass, the LSL time at which the recording's own time is zero
     */
    public void play(double fromS, double durationS, boolean loop, DoubleConsumer onPassStart)
            throws InterruptedException {
        List<Track> tracks = tracksFrom(fromS);
        if (tracks.isEmpty()) {
            throw new BadInputException(
                    recording.name() + " ends before " + NumberText.format(fromS) + " s. Start earlier.");
        }
        double startS = lsl.nowS();
        double playedS = 0;
        do {
            double zeroS = startS + playedS - fromS;
            onPassStart.accept(zeroS);
            playedS += playOnePass(tracks, zeroS, fromS + durationS - playedS) - fromS;
            tracks = loop && playedS < durationS ? tracksFrom(fromS) : List.of();
        } while (!tracks.isEmpty());
    }

    /** Plays one pass, and returns the time in the recording at which the next pass would continue. */
    private double playOnePass(List<Track> tracks, double zeroS, double toS) throws InterruptedException {
        double endS = 0;
        while (!tracks.isEmpty()) {
            Track track = Collections.min(tracks, Comparator.comparingDouble(t -> t.cursor.timeS()));
            double timeS = track.cursor.timeS();
            if (timeS >= toS) {
                return Double.POSITIVE_INFINITY;
            }
            sleepUntil(zeroS + timeS);
            track.sink.push(zeroS + timeS, track.cursor.values());
            endS = Math.max(endS, timeS + track.periodS);
            if (!track.cursor.next()) {
                tracks.remove(track);
            }
        }
        return endS;
    }

    private void sleepUntil(double dueS) throws InterruptedException {
        while (!Thread.interrupted()) {
            double remainingS = dueS - lsl.nowS();
            if (remainingS <= 0) {
                return;
            }
            clock.park((long) (remainingS * 1e9));
        }
        throw new InterruptedException();
    }

    private record Track(SampleCursor cursor, SampleSink sink, double periodS) {}

    /** Returns the tracks to play, each positioned at its first sample at or after {@code fromS}. */
    private List<Track> tracksFrom(double fromS) {
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < outlets.size(); i++) {
            Outlet outlet = outlets.get(i);
            double rateHz = outlet.info().spec().rateHz();
            double periodS = rateHz > 0 ? 1 / rateHz : 1e-3;
            if (outlet.info().isMarkers()) {
                MarkerCursor markers = new MarkerCursor(recording.markers());
                tracks.add(new Track(markers, (timeS, none) -> outlet.pushMarker(timeS, markers.label()), periodS));
            } else {
                tracks.add(new Track(recording.samples(i), outlet, periodS));
            }
        }
        tracks.removeIf(track -> !advanceTo(track.cursor, fromS));
        return tracks;
    }

    private static boolean advanceTo(SampleCursor cursor, double timeS) {
        while (cursor.next()) {
            if (cursor.timeS() >= timeS) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasConsumer(Outlet outlet) {
        return outlet.awaitConsumer(Duration.ZERO);
    }

    @Override
    public void close() {
        outlets.forEach(Outlet::close);
    }

    /** Presents the markers as a stream without values, so that they are played in timestamp order with the samples. */
    private static final class MarkerCursor implements SampleCursor {
        private final List<Marker> markers;
        private int index = -1;

        MarkerCursor(List<Marker> markers) {
            this.markers = markers;
        }

        @Override
        public boolean next() {
            return ++index < markers.size();
        }

        @Override
        public double timeS() {
            return markers.get(index).timeS();
        }

        @Override
        public double[] values() {
            return new double[0];
        }

        String label() {
            return markers.get(index).label();
        }
    }
}
