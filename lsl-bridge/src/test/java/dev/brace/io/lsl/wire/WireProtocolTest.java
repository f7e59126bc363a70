package dev.brace.io.lsl.wire;

import static dev.brace.io.lsl.StreamFixtures.eeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.QueueingInletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WireProtocolTest {
    private static ByteBuf hex(String digits) {
        return Unpooled.wrappedBuffer(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    private static ByteBuf text(String text) {
        return Unpooled.copiedBuffer(text, StandardCharsets.UTF_8);
    }

    private static ByteOrder order(boolean littleEndian) {
        return littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private static StreamFeedDecoder decoder(StreamInfo stream, InletListener listener) {
        return new StreamFeedDecoder(stream, new InletDispatcher(listener, () -> 0), () -> {});
    }

    /** Encodes a complete feed of samples whose times and values count up. */
    private static byte[] feed(StreamInfo stream, boolean littleEndian, int samples) {
        ByteBuf out = Unpooled.buffer();
        SampleCodec codec = Handshake.answer(new InletRequest.StreamFeed("", 110, order(littleEndian)), stream, out)
                .orElseThrow();
        for (int i = 0; i < samples; i++) {
            if (stream.isMarkers()) {
                codec.write(out, i, new byte[][] {new byte[30 * i], {}});
            } else {
                codec.write(out, i, new double[] {i, -i});
            }
        }
        return ByteBufUtil.getBytes(out);
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT32, false, 02 3ff0000000000000 c0000000", "FLOAT32, true, 02 000000000000f03f 000000c0",
        "DOUBLE64, false, 02 3ff0000000000000 c000000000000000", "DOUBLE64, true, 02 000000000000f03f 00000000000000c0",
        "INT8, false, 02 3ff0000000000000 fe", "INT8, true, 02 000000000000f03f fe",
        "INT16, false, 02 3ff0000000000000 fffe", "INT16, true, 02 000000000000f03f feff",
        "INT32, false, 02 3ff0000000000000 fffffffe", "INT32, true, 02 000000000000f03f feffffff",
        "INT64, false, 02 3ff0000000000000 fffffffffffffffe", "INT64, true, 02 000000000000f03f feffffffffffffff"
    })
    void aKnownSampleMatchesItsBytesInEveryFormat(SampleFormat format, boolean littleEndian, String bytes)
            throws Exception {
        SampleCodec codec = new SampleCodec(eeg("a", format, 1), order(littleEndian));
        ByteBuf out = Unpooled.buffer();
        codec.write(out, 1, new double[] {-2});
        assertThat(out).isEqualTo(hex(bytes));
        assertThat(codec.read(hex(bytes))).isTrue();
        assertThat(codec.timeS()).isEqualTo(1);
        assertThat(codec.values()).containsExactly(-2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 02", "02 0002", "04 00000002", "08 0000000000000002"})
    void readsEveryWidthOfTextLength(String length) throws Exception {
        SampleCodec codec = new SampleCodec(StreamInfo.markers("m", ""), ByteOrder.BIG_ENDIAN);
        assertThat(codec.read(hex("01" + length + "c3a9"))).isTrue();
        assertThat(codec.texts()).containsExactly("é");
    }

    @ParameterizedTest
    @ValueSource(strings = {"03", "01 03", "01 04 00100001", "01 08 ffffffffffffffff"})
    void refusesABadTagOrLengthBeforeWaitingForMore(String bytes) {
        SampleCodec codec = new SampleCodec(StreamInfo.markers("m", ""), ByteOrder.BIG_ENDIAN);
        assertThatThrownBy(() -> codec.read(hex(bytes))).isInstanceOf(ProtocolException.class);
    }

    @Property(seed = "1", tries = 200)
    void aFeedDecodesTheSameHoweverItIsSplit(
            @ForAll SampleFormat format,
            @ForAll boolean littleEndian,
            @ForAll @IntRange(min = 1, max = 99) int pieceBytes)
            throws Exception {
        StreamInfo stream = eeg("a", format, 2);
        byte[] bytes = feed(stream, littleEndian, 12);
        QueueingInletListener received = new QueueingInletListener();
        StreamFeedDecoder decoder = decoder(stream, received);
        ByteBuf in = Unpooled.buffer();
        for (int at = 0; at < bytes.length; at += pieceBytes) {
            decoder.decode(in.writeBytes(bytes, at, Math.min(pieceBytes, bytes.length - at)));
        }
        assertThat(received.samples.size() + received.markers.size()).isEqualTo(12);
        assertThat(received.samples).allMatch(s -> s.values()[0] == s.timeS() && s.values()[1] == -s.timeS());
        assertThat(received.markers).allMatch(m -> m.texts().get(0).length() == 30 * m.timeS());
    }

    @Property(seed = "1", tries = 3000)
    void aDamagedFeedIsReadOrRefused(@ForAll SampleFormat format, @ForAll long seed) {
        StreamInfo stream = eeg("a", format, 2);
        Random random = new Random(seed);
        byte[] bytes = feed(stream, random.nextBoolean(), 6);
        random.ints(2, 0, bytes.length)
                .forEach(at -> bytes[at] = (byte) random.nextInt(random.nextBoolean() ? 12 : 256));
        try {
            decoder(stream, new QueueingInletListener()).decode(Unpooled.wrappedBuffer(bytes));
        } catch (ProtocolException refused) {
            assertThat(refused).hasMessageContaining("source");
        }
    }

    @Test
    void decodingSamplesAllocatesNothing() throws Exception {
        StreamInfo stream = eeg("a", SampleFormat.FLOAT32, 2);
        ByteBuf in = Unpooled.wrappedBuffer(feed(stream, true, 100_000));
        StreamFeedDecoder decoder = decoder(stream, new InletListener() {});
        decoder.decode(in.writerIndex(1000));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        decoder.decode(in.writerIndex(in.capacity()));
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
        assertThat(in.isReadable()).isFalse();
    }

    @Test
    void refusesTheOldProtocolAWrongPatternAndAnEndlessLine() {
        StreamInfo stream = eeg("a", SampleFormat.INT32, 2);
        assertThatThrownBy(() -> decoder(stream, new QueueingInletListener())
                        .decode(text("LSL/110 200 OK\r\nData-Protocol-Version: 100\r\n\r\n")))
                .hasMessageContaining("protocol 1.10");
        assertThatThrownBy(() -> decoder(stream, new QueueingInletListener())
                        .decode(Unpooled.wrappedBuffer(feed(eeg("a", SampleFormat.FLOAT32, 2), true, 0))))
                .hasMessageContaining("do not match");
        assertThatThrownBy(() -> InletRequest.read(text("x".repeat(8192)))).hasMessageContaining("8192");
    }

    @Test
    void aRequestIgnoresCaseAndCommentsAndWaitsUntilItIsComplete() throws Exception {
        String request = "LSL:streamfeed/110 abc\r\nNATIVE-BYTE-ORDER: 4321 ; big\r\nValue-Size: 32\r\n";
        assertThat(InletRequest.read(text(request))).isEmpty();
        assertThat(InletRequest.read(text(request + "\r\n")))
                .contains(new InletRequest.StreamFeed("abc", 110, ByteOrder.BIG_ENDIAN));
    }

    @Test
    void datagramsFollowTheProtocolsLayout() {
        assertThat(Datagrams.Search.parse("LSL:shortinfo\r\ntype='EEG'\r\n16572 77\r\n"))
                .contains(new Datagrams.Search("type='EEG'", 16572, "77"));
        assertThat(Datagrams.Search.parse("LSL:shortinfo\r\n\r\n70000 77\r\n")).isEmpty();
        Datagrams.Probe probe =
                Datagrams.Probe.parse("LSL:timedata\r\n-5 1.25e+07\r\n").orElseThrow();
        assertThat(new Datagrams.Echo(probe, 2.5, 3.5).text()).isEqualTo(" -5 12500000 2.5 3.5");
    }
}
