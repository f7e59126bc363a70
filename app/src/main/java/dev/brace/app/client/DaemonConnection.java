package dev.brace.app.client;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.dsp.signal.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.Optional;

/** A connection to a daemon's binary port, which returns only valid frames. */
final class DaemonConnection implements AutoCloseable {
    private static final int CONNECT_LIMIT_MS = 3000;

    private final Socket socket = new Socket();
    private final byte[] bytes = new byte[BinaryFrames.LENGTH];
    private final BinaryFrames codec;
    private final boolean keyed;
    private final String peer;
    private int filled;

    DaemonConnection(InetSocketAddress daemon, Optional<SharedKey> key) throws IOException {
        codec = new BinaryFrames(key);
        keyed = key.isPresent();
        peer = daemon.getHostString() + ":" + daemon.getPort();
        try {
            socket.setTcpNoDelay(true);
            socket.connect(daemon, CONNECT_LIMIT_MS);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /**
     * Returns the next frame. After a time-out, another call continues where this one stopped.
     *
     * @throws BadInputException if the bytes are not a frame, or are not signed with the key
     */
    Frame read(int waitMs) throws IOException {
        socket.setSoTimeout(waitMs);
        while (filled < bytes.length) {
            int count = socket.getInputStream().read(bytes, filled, bytes.length - filled);
            if (count < 0) {
                throw new EOFException();
            }
            filled += count;
        }
        filled = 0;
        try {
            Frame frame = codec.decode(bytes);
            if (keyed && !codec.isSigned(bytes)) {
                throw new BadInputException(peer + " sent a frame that is not signed with this key. Give the daemon"
                        + " the same --key-file; if it has it, the frame is forged.");
            }
            return frame;
        } catch (ProtocolException e) {
            throw new BadInputException(
                    peer + " sent a frame that cannot be used: " + e.getMessage()
                            + ". Check that this is the daemon's binary port.",
                    e);
        }
    }

    /** Returns the nonce echo of the frame that was just read. */
    NonceEcho echo() {
        return BinaryFrames.echo(bytes);
    }

    /** Returns the result in the frame that was just read, if it is a reply. */
    Optional<CommandResult> result() {
        return BinaryFrames.result(bytes);
    }

    void write(Request request) throws IOException {
        socket.getOutputStream().write(codec.encode(request));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
