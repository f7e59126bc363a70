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

/**
 * Builds the messages that open a stream feed, and the test pattern: two known samples that show both ends agree on the
 * encoding.
 */
public final class Handshake {
    static final int PATTERN_SAMPLES = 2;
    private static final double PATTERN_TIME_S = 123456.789;
    private static final int VERSION = 110;

    /** The source is asked to buffer this much during a stall. liblsl drops the oldest samples beyond it. */
    private static final int BUFFER_S = 60;

    private Handshake() {}

    /**
     * Returns an inlet's request. It omits Value-Size, because that field makes an old liblsl fall back to protocol
     * 1.00 for strings.
     */
    public static String request(StreamInfo stream) {
        long samples =
                (long) Math.min(1e6, Math.max(10_000, BUFFER_S * stream.spec().rateHz()));
        return lines(
                "LSL:streamfeed/" + VERSION + " " + stream.uid(),
                "Native-Byte-Order: " + HandshakeHeader.byteOrderCode(ByteOrder.nativeOrder()),
                "Endian-Performance: 0",
                "Has-IEEE754-Floats: 1",
                "Supports-Subnormals: 1",
                "Data-Protocol-Version: " + VERSION,
                "Max-Buffer-Length: " + samples,
                "Max-Chunk-Length: 0");
    }

    /** Writes an outlet's response. If the request is accepted, returns the codec for the samples that follow. */
    public static Optional<SampleCodec> answer(InletRequest.StreamFeed request, StreamInfo stream, ByteBuf out) {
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
                "Byte-Order: " + HandshakeHeader.byteOrderCode(request.order()),
                "Suppress-Subnormals: 0",
                "Data-Protocol-Version: " + VERSION);
        out.writeCharSequence(header, StandardCharsets.UTF_8);
        SampleCodec codec = new SampleCodec(stream, request.order());
        for (int i = 0; i < PATTERN_SAMPLES; i++) {
            if (stream.isMarkers()) {
                Stream<byte[]> texts = patternTexts(stream).map(text -> text.getBytes(StandardCharsets.UTF_8));
                codec.write(out, PATTERN_TIME_S, texts.toArray(byte[][]::new));
            } else {
                codec.write(out, PATTERN_TIME_S, patternValues(stream, i));
            }
        }
        return Optional.of(codec);
    }

    /** Returns whether the sample just read equals the test pattern's sample with this index. */
    static boolean isTestPattern(SampleCodec codec, StreamInfo stream, int index) {
        return codec.timeS() == PATTERN_TIME_S
                && (stream.isMarkers()
                        ? Arrays.equals(codec.texts(), patternTexts(stream).toArray())
                        : Arrays.equals(codec.values(), patternValues(stream, index)));
    }

    private static double[] patternValues(StreamInfo stream, int index) {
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

    private static Stream<String> patternTexts(StreamInfo stream) {
        return IntStream.range(0, stream.channelCount()).mapToObj(k -> Integer.toString(sign(k) * (10 + k)));
    }

    private static int sign(int channel) {
        return channel % 2 == 0 ? 1 : -1;
    }

    private static String lines(String... lines) {
        return String.join("\r\n", lines) + "\r\n\r\n";
    }
}
