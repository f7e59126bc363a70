package dev.brace.app.subscriber;

import dev.brace.app.wire.Frame;
import dev.brace.app.wire.Request;
import dev.brace.app.wire.SharedKey;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Gives a command to a daemon in another process. */
public final class Remote {
    private static final int REPLY_LIMIT_MS = 5000;

    private Remote() {}

    /**
     * Returns the daemon's reply, which has its status and last alert id once the command was carried out.
     *
     * @throws BadInputException if the daemon refused
     * @throws IOException if no reply came; the command may have been carried out all the same
     */
    public static Frame command(InetSocketAddress daemon, Optional<SharedKey> key, Request.Type type)
            throws IOException {
        long nonce = new SecureRandom().nextLong();
        try (Line line = new Line(daemon, key)) {
            Frame greeting = line.read(REPLY_LIMIT_MS);
            line.write(new Request(type, greeting.runId(), greeting.sentUs(), nonce));
            long startNs = System.nanoTime();
            while (System.nanoTime() - startNs < TimeUnit.MILLISECONDS.toNanos(REPLY_LIMIT_MS)) {
                Frame frame = line.read(REPLY_LIMIT_MS);
                if (line.result().isPresent() && line.echo().nonce() == nonce) {
                    return switch (line.result().get()) {
                        case DONE -> frame;
                        case FORBIDDEN ->
                            throw new BadInputException("the daemon refused: a command must come from its own"
                                    + " machine's loopback, or with the --key-file that it was started with.");
                        case STALE ->
                            throw new BadInputException(
                                    "the daemon refused: the command came late, or another overtook it. Try again.");
                    };
                }
            }
            throw new IOException("no reply");
        }
    }
}
