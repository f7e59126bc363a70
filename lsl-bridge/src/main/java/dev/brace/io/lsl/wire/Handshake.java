package dev.brace.io.lsl.wire;

import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;

import io.netty.buffer.ByteBuf;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The texts that open a feed, and the two known samples that prove both ends agree on the encoding. */
public final class Handshake {
    static final int PATTERN_SAMPLES = 2;
    private static final double PATTERN_TIME_S = 123456.789;
    private static final int VERSION = 110;

    /** What the source should hold for us during a stall; liblsl drops the oldest samples beyond it. */
    private static final int BUFFER_S = 60;

    private Handshake() {}

    /** An inlet's request. It has no Value-Size, on which an old liblsl falls back to protocol 1.00 for strings. */
    public static String request(StreamInfo stream) {
        long samples =
                (long) Math.min(1e6, Math.max(10_000, BUFFER_S * stream.spec().rateHz()));
        return lines(
                "LSL:streamfeed/" + VERSION + " " + stream.uid(),
                "Native-Byte-Order: " + HandshakeHeader.code(ByteOrder.nativeOrder()),
                "Endian-Performance: 0",
                "Has-IEEE754-Floats: 1",
                "Supports-Subnormals: 1",
                "Data-Protocol-Version: " + VERSION,
                "Max-Buffer-Length: " + samples,
                "Max-Chunk-Length: 0");
    }

    /** Writes an outlet's answer; when that is yes, returns the codec for the samples to follow. */
    public static Optional<SampleCodec> answer(InletRequest.Feed request, StreamInfo stream, ByteBuf out) {
        if (request.version() < VERSION || request.version() / 100 > VERSION / 100) {
            out.writeCharSequence(lines("LSL/110 505 Version not supported"), StandardCharsets.UTF_8);
            return Optional.empty();
        }
        if (!request.uid().isEmpty() && !request.uid().equalsIgnoreCase(stream.uid())) {
            out.writeCharSequence(lines("LSL/110 404 Not found"), StandardCharsets.UTF_8);
            return Optional.empty();
        }
        String header = lines(
                "LSL/110 200 OK",
                "UID: " + stream.uid(),
                "Byte-Order: " + HandshakeHeader.code(request.order()),
                "Suppress-Subnormals: 0",
                "Data-Protocol-Version: " + VERSION);
        out.writeCharSequence(header, StandardCharsets.UTF_8);
        SampleCodec codec = new SampleCodec(stream, request.order());
        for (int i = 0; i < PATTERN_SAMPLES; i++) {
            if (stream.isMarkers()) {
                Stream<byte[]> texts = texts(stream).map(text -> text.getBytes(StandardCharsets.UTF_8));
                codec.write(out, PATTERN_TIME_S, texts.toArray(byte[][]::new));
            } else {
                codec.write(out, PATTERN_TIME_S, values(stream, i));
            }
        }
        return Optional.of(codec);
    }

    /** Whether the sample just read is the pattern's sample of this index. */
    static boolean isPattern(SampleCodec codec, StreamInfo stream, int index) {
        return codec.timeS() == PATTERN_TIME_S
                && (stream.isMarkers()
                        ? Arrays.equals(codec.texts(), texts(stream).toArray())
                        : Arrays.equals(codec.values(), values(stream, index)));
    }

    private static double[] values(StreamInfo stream, int index) {
        long base =
                switch (stream.format()) {
                    case FLOAT32, STRING -> 0;
                    case DOUBLE64 -> 16_777_217;
                    case INT8 -> 1;
                    case INT16 -> 257;
                    case INT32 -> 65_537;
                    case INT64 -> 2_147_483_649L;
                };
        // Within the limit on channels, only the smallest format wraps.
        long modulus = stream.format() == SampleFormat.INT8 ? Byte.MAX_VALUE : Long.MAX_VALUE;
        return IntStream.range(0, stream.channelCount())
                .mapToDouble(k -> (double) (sign(k) * ((base + (index == 0 ? 4 : 2) + k) % modulus)))
                .toArray();
    }

    private static Stream<String> texts(StreamInfo stream) {
        return IntStream.range(0, stream.channelCount()).mapToObj(k -> Integer.toString(sign(k) * (10 + k)));
    }

    private static int sign(int channel) {
        return channel % 2 == 0 ? 1 : -1;
    }

    private static String lines(String... lines) {
        return String.join("\r\n", lines) + "\r\n\r\n";
    }
}
