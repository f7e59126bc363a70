package dev.brace.app.daemon;

import dev.brace.io.lsl.Inlet;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.StreamInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An inlet, and the inputs that its present connection feeds: an amplifier may carry both EEG and an IMU. */
final class Tap implements InletListener, AutoCloseable {
    /** Enough for the moment between connecting and being chosen, and a small part of the ring. */
    private static final int MAX_HELD = 512;

    private record Held(double timeS, double[] values) {}

    /** From one {@link #connected} to the next {@link #lost}. */
    final class Connection {
        final StreamInfo stream;
        private final List<Link> attached = new ArrayList<>();
        private volatile Link[] links = {};
        /** The first samples wait here, so that the detector starts where a recording of the stream would. */
        private @Nullable List<Held> held = new ArrayList<>();

        private Connection(StreamInfo stream) {
            this.stream = stream;
        }

        Tap tap() {
            return Tap.this;
        }

        boolean isOpen() {
            return connection == this;
        }

        void attach(Link link) {
            attached.add(link);
        }

        /** Lets samples flow to everything that has been attached, from the same sample on. */
        void release() {
            links = attached.toArray(Link[]::new);
        }

        private void take(double timeS, double[] values) {
            Link[] takers = links;
            if (held != null) {
                if (takers.length == 0 && held.size() < MAX_HELD) {
                    held.add(new Held(timeS, values.clone()));
                    return;
                }
                held.forEach(sample -> offer(takers, sample.timeS, sample.values));
                held = null;
            }
            offer(takers, timeS, values);
        }

        private void offer(Link[] takers, double timeS, double[] values) {
            for (Link link : takers) {
                detector.offer(link, timeS, lsl.nowS() - timeS, values);
            }
        }
    }

    private final StreamInfo resolved;
    private final long openedNs = System.nanoTime();
    private final Lsl lsl;
    private final DetectorThread detector;
    private final Inlet inlet;
    private volatile @Nullable Connection connection;
    private volatile String loss = "";

    Tap(StreamInfo resolved, Lsl lsl, DetectorThread detector) {
        this.resolved = resolved;
        this.lsl = lsl;
        this.detector = detector;
        inlet = lsl.inlet(resolved, this);
    }

    @Nullable
    Connection connection() {
        return connection;
    }

    /** The stream that this inlet has reached, which after a restart is not the one that it was opened for. */
    StreamInfo stream() {
        Connection present = connection;
        return present == null ? resolved : present.stream;
    }

    /** Whether it is new, and has neither connected nor failed to yet. */
    boolean isPending(Duration limit) {
        return connection == null && loss.isEmpty() && System.nanoTime() - openedNs < limit.toNanos();
    }

    /** Why the last connection broke or could not be made. */
    String loss() {
        return loss.isEmpty() ? "it gave no reason" : loss;
    }

    @Override
    public void connected(StreamInfo stream) {
        connection = new Connection(stream);
    }

    @Override
    public void sample(double timeS, double[] values) {
        Connection present = connection;
        if (present != null) {
            present.take(timeS, values);
        }
    }

    @Override
    public void lost(String reason) {
        loss = reason;
        connection = null;
    }

    @Override
    public void close() {
        inlet.close();
    }
}
