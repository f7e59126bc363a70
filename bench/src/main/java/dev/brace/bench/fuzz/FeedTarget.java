package dev.brace.bench.fuzz;

import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;
import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.InletRequest;
import dev.brace.io.lsl.wire.StreamFeedDecoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Fuzzes everything that an outlet sends; the first byte chooses the sample format. The result must not depend on how
 * the bytes are split, times must be finite, and nothing may be delivered before the handshake succeeds.
 */
final class FeedTarget implements FuzzTarget {
    private static final List<StreamInfo> STREAMS = Stream.of(SampleFormat.values())
            .map(format -> FuzzTarget.stream(format, 2))
            .toList();

    @Override
    public Stream<byte[]> seeds() {
        return STREAMS.stream()
                .flatMap(
                        stream -> Stream.of(seed(stream, ByteOrder.LITTLE_ENDIAN), seed(stream, ByteOrder.BIG_ENDIAN)));
    }

    @Override
    public void check(byte[] input) {
        if (input.length > 0) {
            FuzzTarget.require(
                    decodeInChunks(input, input.length).equals(decodeInChunks(input, 1 + input.length / 23)),
                    "cuts change nothing");
        }
    }

    private static byte[] seed(StreamInfo stream, ByteOrder order) {
        ByteBuf out = Unpooled.buffer().writeByte(STREAMS.indexOf(stream));
        SampleTarget.writeSamples(
                Handshake.answer(new InletRequest.StreamFeed("", 110, order), stream, out)
                        .orElseThrow(),
                stream,
                out);
        return ByteBufUtil.getBytes(out);
    }

    private static List<String> decodeInChunks(byte[] input, int chunkSize) {
        List<String> received = new ArrayList<>();
        InletListener listener = new InletListener() {
            @Override
            public void sample(double timeS, double[] values) {
                recordSample(timeS, Arrays.toString(values));
            }

            @Override
            public void marker(double timeS, String[] texts) {
                recordSample(timeS, Arrays.toString(texts));
            }

            private void recordSample(double timeS, String sample) {
                FuzzTarget.require(!received.isEmpty(), "the handshake comes first");
                FuzzTarget.require(Double.isFinite(timeS), "times are finite");
                received.add(timeS + sample);
            }
        };
        StreamInfo stream = STREAMS.get(Math.floorMod(input[0], STREAMS.size()));
        StreamFeedDecoder decoder =
                new StreamFeedDecoder(stream, new InletDispatcher(listener, () -> 0), () -> received.add("open"));
        ByteBuf in = Unpooled.buffer();
        try {
            for (int at = 1; at < input.length; at += chunkSize) {
                decoder.decode(in.writeBytes(input, at, Math.min(chunkSize, input.length - at)));
            }
        } catch (ProtocolException e) {
            received.add(String.valueOf(e.getMessage()));
        }
        return received;
    }
}
