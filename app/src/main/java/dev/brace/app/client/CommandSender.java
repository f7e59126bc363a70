package dev.brace.app.client;

import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.dsp.signal.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Gives a command to a daemon in another process. */
public final class CommandSender {
    private static final int REPLY_LIMIT_MS = 5000;

    private CommandSender() {}

    /**
     * Returns the daemon's reply, which has its status and last alert id once the command was carried out.
     *
     * @throws BadInputException if the daemon refused, or did not reply
     * @throws IOException if no daemon answered, so that no command was sent
     */
    public static Frame command(InetSocketAddress daemon, Optional<SharedKey> key, Request.Type type)
            throws IOException {
        try (DaemonConnection connection = new DaemonConnection(daemon, FrameFormat.BINARY, key)) {
            Frame greeting = connection.read(REPLY_LIMIT_MS);
            Request command = new Request(type, greeting.runId(), greeting.sentUs(), new SecureRandom().nextLong());
            try {
                return exchange(connection, command);
            } catch (IOException e) {
                throw new BadInputException(
                        "the daemon did not confirm the command. See its state with 'brace listen'.", e);
            }
        }
    }

    private static Frame exchange(DaemonConnection connection, Request command) throws IOException {
        connection.write(command);
        long startNs = System.nanoTime();
        while (System.nanoTime() - startNs < TimeUnit.MILLISECONDS.toNanos(REPLY_LIMIT_MS)) {
            Frame frame = connection.read(REPLY_LIMIT_MS);
            if (connection.result().isPresent() && connection.echo().nonce() == command.nonce()) {
                return switch (connection.result().get()) {
                    case DONE -> frame;
                    case FORBIDDEN ->
                        throw new BadInputException("the daemon refused: a command must come from its own"
                                + " machine's loopback, or with the --key-file that it was started with.");
                    case STALE, LIMIT ->
                        throw new BadInputException(
                                "the daemon refused: the command came late, or another overtook it. Try again.");
                };
            }
        }
        throw new IOException("no reply");
    }
}
