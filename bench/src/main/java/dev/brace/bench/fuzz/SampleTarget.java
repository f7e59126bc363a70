package dev.brace.bench.fuzz;

import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.wire.SampleCodec;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fuzzes the sample codec; the first byte chooses the format, channel count and byte order. Each sample must be
 * consumed completely or not at all, and must survive a round trip unchanged.
 */
final class SampleTarget implements FuzzTarget {
    private static final List<StreamInfo> STREAMS = Stream.of(SampleFormat.values())
            .flatMap(format -> Stream.of(FuzzTarget.stream(format, 1), FuzzTarget.stream(format, 5)))
            .toList();

    @Override
    public Stream<byte[]> seeds() {
        return IntStream.range(0, 2 * STREAMS.size()).mapToObj(choice -> {
            ByteBuf out = Unpooled.buffer().writeByte(choice);
            writeSamples(codec(choice), stream(choice), out);
            return ByteBufUtil.getBytes(out);
        });
    }

    @Override
    public void check(byte[] input) throws ProtocolException {
        ByteBuf in = Unpooled.wrappedBuffer(input);
        int choice = in.isReadable() ? in.readUnsignedByte() : 0;
        SampleCodec codec = codec(choice);
        SampleCodec secondCodec = codec(choice);
        while (read(codec, in)) {
            ByteBuf out = Unpooled.buffer();
            if (stream(choice).isMarkers()) {
                codec.write(
                        out,
                        codec.timeS(),
                        Stream.of(codec.texts()).map(FuzzTarget::bytes).toArray(byte[][]::new));
            } else {
                codec.write(out, codec.timeS(), codec.values());
            }
            FuzzTarget.require(secondCodec.read(out) && !out.isReadable(), "what is written is one sample");
            FuzzTarget.require(
                    Double.compare(codec.timeS(), secondCodec.timeS()) == 0
                            && Arrays.equals(codec.values(), secondCodec.values())
                            && Arrays.equals(codec.texts(), secondCodec.texts()),
                    "a sample survives the round trip");
        }
    }

    /** Writes three samples. In a string stream, the last is long enough to need a multi-byte length field. */
    static void writeSamples(SampleCodec codec, StreamInfo stream, ByteBuf out) {
        for (int i = 0; i < 3; i++) {
            if (stream.isMarkers()) {
                byte[][] texts = new byte[stream.channelCount()][0];
                texts[0] = FuzzTarget.bytes("Stoß".repeat(i * i * 13));
                codec.write(out, i, texts);
            } else {
                codec.write(
                        out,
                        i,
                        new Random(i).doubles(stream.channelCount(), -200, 200).toArray());
            }
        }
    }

    private static boolean read(SampleCodec codec, ByteBuf in) {
        int before = in.readerIndex();
        try {
            boolean whole = codec.read(in);
            FuzzTarget.require(whole == (in.readerIndex() > before), "only a whole sample is consumed");
            return whole;
        } catch (ProtocolException e) {
            return false;
        }
    }

    private static StreamInfo stream(int choice) {
        return STREAMS.get(choice / 2 % STREAMS.size());
    }

    private static SampleCodec codec(int choice) {
        return new SampleCodec(stream(choice), choice % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }
}
