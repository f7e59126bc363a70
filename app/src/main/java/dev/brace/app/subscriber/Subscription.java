package dev.brace.app.subscriber;

import dev.brace.app.wire.BinaryFrames;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Reason;
import dev.brace.app.wire.Status;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads a daemon's frames as a careful controller would, watching for silence and for lost alerts. */
public final class Subscription implements AutoCloseable {
    /** Three heartbeats. */
    private static final int SILENCE_MS = 150;

    private static final int CONNECT_LIMIT_MS = 3000;

    /** Hears what a subscription finds, on the thread that polls it. */
    public interface Listener {
        void alert(Frame frame);

        /** The first heartbeat, one that differs from the one before, or the first after a silence. */
        void status(Frame frame);

        /** Heartbeats have stopped. */
        void silence();

        void lost(long alerts);
    }

    private final Socket socket = new Socket();
    private final BinaryFrames codec = new BinaryFrames();
    private final byte[] bytes = new byte[BinaryFrames.LENGTH];
    private final Listener listener;
    private final String peer;
    private int filled;
    private @Nullable Status status;
    private boolean silent;
    private long lastAlertId = -1;

    /** Connects to the binary port. */
    public Subscription(InetSocketAddress daemon, Listener listener) throws IOException {
        this.listener = listener;
        peer = daemon.getHostString() + ":" + daemon.getPort();
        try {
            socket.setSoTimeout(SILENCE_MS);
            socket.connect(daemon, CONNECT_LIMIT_MS);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /**
     * Waits for one frame, or until heartbeats are overdue.
     *
     * @return false once the connection has ended
     * @throws BadInputException if what arrives is not a sound frame
     */
    public boolean poll() {
        try {
            while (filled < bytes.length) {
                int count = socket.getInputStream().read(bytes, filled, bytes.length - filled);
                if (count < 0) {
                    return false;
                }
                filled += count;
            }
            filled = 0;
            take(codec.decode(bytes));
        } catch (SocketTimeoutException overdue) {
            if (!silent) {
                silent = true;
                listener.silence();
            }
        } catch (ProtocolException e) {
            throw new BadInputException(
                    peer + " sent a frame that cannot be used: " + e.getMessage()
                            + ". Check that this is the daemon's binary port.",
                    e);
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
        socket.close();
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
