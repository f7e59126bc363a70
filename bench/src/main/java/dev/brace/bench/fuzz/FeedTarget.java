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
 * All that an outlet sends, after one byte that chooses the format: heard the same however it is cut, with finite
 * times, and nothing before the handshake has passed.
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
            FuzzTarget.require(hear(input, input.length).equals(hear(input, 1 + input.length / 23)), "cuts change nothing");
        }
    }

    private static byte[] seed(StreamInfo stream, ByteOrder order) {
        ByteBuf out = Unpooled.buffer().writeByte(STREAMS.indexOf(stream));
        SampleTarget.write(
                Handshake.answer(new InletRequest.Feed("", 110, order), stream, out).orElseThrow(), stream, out);
        return ByteBufUtil.getBytes(out);
    }

    private static List<String> hear(byte[] input, int cut) {
        List<String> heard = new ArrayList<>();
        InletListener listener = new InletListener() {
            @Override
            public void sample(double timeS, double[] values) {
                note(timeS, Arrays.toString(values));
            }

            @Override
            public void marker(double timeS, String[] texts) {
                note(timeS, Arrays.toString(texts));
            }

            private void note(double timeS, String sample) {
                FuzzTarget.require(!heard.isEmpty(), "the handshake comes first");
                FuzzTarget.require(Double.isFinite(timeS), "times are finite");
                heard.add(timeS + sample);
            }
        };
        StreamInfo stream = STREAMS.get(Math.floorMod(input[0], STREAMS.size()));
        StreamFeedDecoder decoder = new StreamFeedDecoder(stream, new InletDispatcher(listener, () -> 0), () -> heard.add("open"));
        ByteBuf in = Unpooled.buffer();
        try {
            for (int at = 1; at < input.length; at += cut) {
                decoder.decode(in.writeBytes(input, at, Math.min(cut, input.length - at)));
            }
        } catch (ProtocolException e) {
            heard.add(String.valueOf(e.getMessage()));
        }
        return heard;
    }
}
