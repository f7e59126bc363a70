package dev.brace.bench.fuzz;

import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.InletRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fuzzes an inlet's half of the handshake. The result must not depend on how the bytes are split, the reader must not
 * wait beyond 8 KiB, and every request must be answerable.
 */
final class RequestTarget implements FuzzTarget {
    private static final int MAX_BYTES = 8192;
    private static final StreamInfo STREAM = FuzzTarget.stream(SampleFormat.INT16, 2);

    @Override
    public Stream<byte[]> seeds() {
        return Stream.of(
                        Handshake.request(STREAM),
                        "LSL:fullinfo\r\n",
                        "LSL:shortinfo\r\ntype='EEG'\r\n",
                        "x".repeat(MAX_BYTES - 1))
                .map(FuzzTarget::bytes);
    }

    @Override
    public void check(byte[] input) {
        FuzzTarget.require(
                readInChunks(input, input.length).equals(readInChunks(input, 1 + input.length / 7)),
                "cuts change nothing");
    }

    private static String readInChunks(byte[] input, int chunkSize) {
        ByteBuf in = Unpooled.buffer();
        try {
            for (int at = 0; at < input.length; at += chunkSize) {
                Optional<InletRequest> request =
                        InletRequest.read(in.writeBytes(input, at, Math.min(chunkSize, input.length - at)));
                if (request.isPresent()) {
                    if (request.get() instanceof InletRequest.StreamFeed feed) {
                        ByteBuf out = Unpooled.buffer();
                        boolean accepted = Handshake.answer(feed, STREAM, out).isPresent();
                        FuzzTarget.require(
                                accepted == out.toString(StandardCharsets.UTF_8).startsWith("LSL/110 200"),
                                "the answer is true");
                    }
                    return request.get().toString();
                }
                FuzzTarget.require(in.readableBytes() < MAX_BYTES, "an unfinished request is short");
            }
            return "unfinished";
        } catch (ProtocolException e) {
            return "refused";
        }
    }
}
