package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import io.netty.buffer.ByteBuf;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Cuts a connection's bytes into requests, and finds the next one after bytes that are not a request. */
final class RequestReader {
    private static final int TEXT_PROOF_BYTES = 8;

    private final byte[] request = new byte[BinaryFrames.LENGTH];
    private final Predicate<byte[]> handler;
    private int filled;
    private boolean begun;
    private boolean text;
    private boolean garbled;

    /** The handler returns whether the bytes were a request. */
    RequestReader(Predicate<byte[]> handler) {
        this.handler = handler;
    }

    void read(ByteBuf bytes) {
        while (bytes.isReadable() && !text) {
            int count = Math.min(bytes.readableBytes(), request.length - filled);
            bytes.readBytes(request, filled, count);
            filled += count;
            if (filled == request.length) {
                text = !begun && beginsWithText();
                begun = true;
                garbled = text || !handler.test(request);
                filled = garbled ? keepFromNextMagic() : 0;
            }
        }
    }

    /**
     * Returns whether the connection began with text, as HTTP does. Nothing more is read from it, so that a request
     * hidden in the body of a web page's POST is never carried out.
     */
    boolean isText() {
        return text;
    }

    /** Returns whether the latest bytes were not a request. */
    boolean isGarbled() {
        return garbled;
    }

    private boolean beginsWithText() {
        return IntStream.range(0, TEXT_PROOF_BYTES).allMatch(i -> request[i] >= ' ');
    }

    private int keepFromNextMagic() {
        int from = 1;
        while (!BinaryFrames.couldBeginAt(request, from)) {
            from++;
        }
        System.arraycopy(request, from, request, 0, request.length - from);
        return request.length - from;
    }
}
