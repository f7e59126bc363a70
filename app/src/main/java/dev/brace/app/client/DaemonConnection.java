package dev.brace.app.client;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.JsonFrames;
import dev.brace.app.protocol.JsonLine;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.dsp.signal.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.Arrays;
import java.util.Optional;

/** A connection to a daemon's binary or JSON port, which returns only valid frames. */
final class DaemonConnection implements AutoCloseable {
    private static final int CONNECT_LIMIT_MS = 3000;

    private final Socket socket = new Socket();
    private final InputStream in;
    private final boolean json;
    private final byte[] bytes;
    private final BinaryFrames codec;
    private final Optional<SharedKey> key;
    private final String peer;
    private int filled;
    private NonceEcho echo = NonceEcho.NONE;

    DaemonConnection(InetSocketAddress daemon, FrameFormat format, Optional<SharedKey> key) throws IOException {
        json = format == FrameFormat.JSON;
        bytes = new byte[json ? JsonFrames.MAX_LENGTH : BinaryFrames.LENGTH];
        codec = new BinaryFrames(key);
        this.key = key;
        peer = daemon.getHostString() + ":" + daemon.getPort();
        try {
            socket.setTcpNoDelay(true);
            socket.connect(daemon, CONNECT_LIMIT_MS);
            in = new BufferedInputStream(socket.getInputStream());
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
        while (filled < bytes.length && !(json && filled > 0 && bytes[filled - 1] == '\n')) {
            int count = in.read(bytes, filled, json ? 1 : bytes.length - filled);
            if (count < 0) {
                throw new EOFException();
            }
            filled += count;
        }
        int length = filled;
        filled = 0;
        try {
            return json ? decodeJson(Arrays.copyOf(bytes, length)) : decodeBinary();
        } catch (ProtocolException e) {
            throw new BadInputException(
                    peer + " sent a frame that cannot be used: " + e.getMessage() + ". Check that this is the daemon's "
                            + (json ? "JSON" : "binary") + " port.",
                    e);
        }
    }

    /** Returns the nonce echo of the frame that was just read. */
    NonceEcho echo() {
        return echo;
    }

    /** Returns the result in the frame that was just read, if it is a reply. */
    Optional<CommandResult> result() {
        return json ? Optional.empty() : BinaryFrames.result(bytes);
    }

    void write(Request request) throws IOException {
        socket.getOutputStream().write(codec.encode(request));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private Frame decodeBinary() throws ProtocolException {
        Frame frame = codec.decode(bytes);
        requireSigned(key.isEmpty() || codec.isSigned(bytes));
        echo = BinaryFrames.echo(bytes);
        return frame;
    }

    private Frame decodeJson(byte[] line) throws ProtocolException {
        JsonLine parsed = JsonLine.parse(line);
        requireSigned(key.isEmpty() || JsonLine.isSigned(line, key.get()));
        echo = parsed.echo();
        return parsed.frame();
    }

    private void requireSigned(boolean signed) {
        if (!signed) {
            throw new BadInputException(peer + " sent a frame that is not signed with this key. Give the daemon"
                    + " the same --key-file; if it has it, the frame is forged.");
        }
    }
}
