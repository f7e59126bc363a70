package dev.brace.app.client;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.Status;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a daemon's frames as a careful controller would, watching for silence and for lost alerts. With a key, it
 * believes only those that were signed for it a moment ago.
 */
public final class Subscription implements AutoCloseable {
    /** Three heartbeats. */
    private static final int SILENCE_MS = 150;

    /** Hears what a subscription finds, on the thread that polls it. */
    public interface Listener {
        void alert(Frame frame);

        /** The first heartbeat, one that differs from the one before, or the first after a silence. */
        void status(Frame frame);

        /** Heartbeats have stopped. */
        void silence();

        void lost(long alerts);
    }

    private final long startNs = System.nanoTime();
    private final DaemonConnection line;
    private final @Nullable NonceSource ticket;
    private final Listener listener;
    private @Nullable Status status;
    private boolean silent;
    private long heardUs;
    private long lastSentUs = -1;
    private long lastAlertId = -1;

    /** Connects to the binary port, without a key. */
    public Subscription(InetSocketAddress daemon, Listener listener) throws IOException {
        this(daemon, Optional.empty(), listener);
    }

    public Subscription(InetSocketAddress daemon, Optional<SharedKey> key, Listener listener) throws IOException {
        this.listener = listener;
        ticket = key.isPresent() ? new NonceSource() : null;
        line = new DaemonConnection(daemon, key);
        heardUs = nowUs();
    }

    /**
     * Waits for one frame, or until heartbeats are overdue.
     *
     * @return false once the connection has ended
     * @throws BadInputException if what arrives is not a sound frame, or is not signed with the key
     */
    public boolean poll() {
        try {
            Frame frame = line.read(SILENCE_MS);
            if (isLive(frame)) {
                heardUs = nowUs();
                take(frame);
            } else if (nowUs() - heardUs > SILENCE_MS * 1000L) {
                fallSilent();
            }
        } catch (SocketTimeoutException overdue) {
            fallSilent();
        } catch (IOException broken) {
            return false;
        }
        return true;
    }

    /** Whether the last heartbeat said that the daemon was stopping. */
    public boolean heardFarewell() {
        return status != null && status.reason() == Reason.SHUTDOWN;
    }

    @Override
    public void close() throws IOException {
        line.close();
    }

    private boolean isLive(Frame frame) {
        if (ticket == null) {
            return true;
        }
        boolean admitted = ticket.admits(line.echo(), nowUs());
        ticket.renewal(frame, admitted, nowUs()).ifPresent(this::say);
        if (!admitted || frame.sentUs() < lastSentUs) {
            return false;
        }
        lastSentUs = frame.sentUs();
        return true;
    }

    private void say(Request hello) {
        try {
            line.write(hello);
        } catch (IOException closed) {
            // The farewell may still be waiting to be read, and reading finds the end.
        }
    }

    private void fallSilent() {
        if (!silent) {
            silent = true;
            listener.silence();
        }
    }

    private long nowUs() {
        return (System.nanoTime() - startNs) / 1000;
    }

    private void take(Frame frame) {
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
        lastAlertId = Math.max(lastAlertId, frame.alertId());
    }
}
