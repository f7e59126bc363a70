package dev.brace.app.client;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.Status;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a daemon's frames as a careful controller would, and reports silence and lost alerts. With a key, it accepts
 * only frames that were signed for it a moment ago.
 */
public final class Subscription implements AutoCloseable {
    /** This is the time of three heartbeats. */
    private static final int SILENCE_MS = 150;

    /** Receives a subscription's events on the thread that polls it. */
    public interface Listener {
        void alert(Frame frame);

        /** Receives the first heartbeat, each one that differs from the one before, and the first after a silence. */
        void status(Frame frame);

        /** The EEG was watching and did not confirm the perturbation that the frame names. */
        default void unconfirmed(Frame frame) {}

        /** Heartbeats have stopped. */
        void silence();

        void lost(long alerts);
    }

    private final long startNs = System.nanoTime();
    private final DaemonConnection connection;
    private final NonceSource nonces = new NonceSource();
    private final boolean keyed;
    private final Listener listener;
    private @Nullable Status status;
    private @Nullable Frame newest;
    private boolean silent;
    private long lastFrameUs;
    private long lastSentUs = -1;
    private long lastAlertId = -1;

    /** Connects to the binary port, without a key. */
    public Subscription(InetSocketAddress daemon, Listener listener) throws IOException {
        this(daemon, FrameFormat.BINARY, Optional.empty(), listener);
    }

    public Subscription(InetSocketAddress daemon, FrameFormat format, Optional<SharedKey> key, Listener listener)
            throws IOException {
        this.listener = listener;
        keyed = key.isPresent();
        connection = new DaemonConnection(daemon, format, key);
        lastFrameUs = nowUs();
    }

    /**
     * Waits for one frame, or until heartbeats are overdue.
     *
     * @return false once the connection has ended
     * @throws BadInputException if the bytes are not a valid frame, or are not signed with the key
     */
    public boolean poll() {
        try {
            Frame frame = connection.read(SILENCE_MS);
            // A reply echoes a command's nonce and says nothing that a heartbeat will not.
            if (connection.result().isEmpty() && isLive(frame)) {
                lastFrameUs = nowUs();
                newest = frame;
                dispatch(frame);
            } else if (nowUs() - lastFrameUs > SILENCE_MS * 1000L) {
                reportSilence();
            }
        } catch (SocketTimeoutException overdue) {
            reportSilence();
        } catch (IOException broken) {
            return false;
        }
        return true;
    }

    /** Answers the newest frame, as a named controller does. Only the thread that polls may call this. */
    public void report(Report report) {
        if (newest != null) {
            long nowUs = nowUs();
            send(Request.report(newest, nonces.nonceAt(nowUs), nowUs - lastFrameUs, report));
        }
    }

    /** Says that the leg is moved for this long from now. Only the thread that polls may call this. */
    public void moving(long durationUs) {
        if (newest != null) {
            long nowUs = nowUs();
            send(Request.moving(newest, nonces.nonceAt(nowUs), nowUs - lastFrameUs, durationUs));
        }
    }

    public boolean sawShutdown() {
        return status != null && status.reason() == Reason.SHUTDOWN;
    }

    @Override
    public void close() throws IOException {
        connection.close();
    }

    private boolean isLive(Frame frame) {
        if (!keyed) {
            return true;
        }
        boolean accepted = nonces.accepts(connection.echo(), nowUs());
        nonces.helloIfDue(frame, accepted, nowUs()).ifPresent(this::send);
        if (!accepted || frame.sentUs() < lastSentUs) {
            return false;
        }
        lastSentUs = frame.sentUs();
        return true;
    }

    private void send(Request request) {
        try {
            connection.write(request);
        } catch (IOException closed) {
            // The shutdown frame may still be waiting to be read, and reading will find the end of the connection.
        }
    }

    private void reportSilence() {
        if (!silent) {
            silent = true;
            listener.silence();
        }
    }

    private long nowUs() {
        return (System.nanoTime() - startNs) / 1000;
    }

    private void dispatch(Frame frame) {
        long missed = frame.alertId() - lastAlertId - (frame.isAlert() ? 1 : 0);
        if (lastAlertId >= 0 && missed > 0) {
            listener.lost(missed);
        }
        if (frame.isAlert() && frame.alertId() > lastAlertId) {
            listener.alert(frame);
        } else if (!frame.isAlert() && (silent || !frame.status().equals(status))) {
            silent = false;
            status = frame.status();
            listener.status(frame);
        }
        if (frame.isUnconfirmed()) {
            listener.unconfirmed(frame);
        }
        lastAlertId = Math.max(lastAlertId, frame.alertId());
    }
}
