package dev.brace.app.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.app.server.ServerFixture;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It changes the default locale.")
class FramesTest {
    private static final Map<Sensor, Double> SENSITIVITY =
            new EnumMap<>(Map.of(Sensor.EEG, 0.0, Sensor.FORCE, 0.925_1, Sensor.IMU, 1.0));
    private static final long RUN = 0x0123456789abcdefL;
    private static final Frame ALERT = new Frame(
            RUN,
            241,
            12_000_000,
            3,
            new Status(State.ARMED, Reason.NONE, 1, ""),
            new Frame.Alert(AlertKind.N1, 12.071, 0.97f, 850));

    private final BinaryFrames codec = new BinaryFrames();

    @Test
    void writesAndReadsTheGoldenFramesOfTheManual() throws IOException {
        List<byte[]> golden = golden();

        assertThat(codec.encode(ALERT)).isEqualTo(golden.get(0));
        assertThat(codec.encode(heartbeat("words"))).isEqualTo(golden.get(1));
        assertThat(codec.decode(golden.get(0))).isEqualTo(ALERT);
        assertThat(codec.decode(golden.get(1))).isEqualTo(heartbeat(""));
    }

    @Test
    void signsAsTheGoldenFramesOfTheManual(@TempDir Path folder) throws IOException {
        Optional<SharedKey> key =
                Optional.of(SharedKey.read(Files.writeString(folder.resolve("k"), ServerFixture.KEY)));
        BinaryFrames keyed = new BinaryFrames(key);
        List<byte[]> golden = golden();
        NonceEcho echo = new NonceEcho(0x1122334455667788L, 499_000);
        Request disarm = new Request(Request.Type.DISARM, RUN, 12_050_000, 7);
        Frame off = new Frame(
                RUN, 243, 12_052_000, 3, new Status(State.DISARMED, Reason.OPERATOR, 0, ""), Frame.Alert.NONE);

        assertThat(keyed.encode(new Request(Request.Type.HELLO, RUN, 11_500_000, echo.nonce())))
                .isEqualTo(golden.get(2));
        assertThat(keyed.encode(ALERT, echo)).isEqualTo(golden.get(3));
        assertThat(keyed.request(golden.get(4))).isEqualTo(disarm);
        assertThat(keyed.reply(off, disarm, CommandResult.DONE)).isEqualTo(golden.get(5));
        assertThat(JsonFrames.line(ALERT, Map.of(), echo, key))
                .asString(StandardCharsets.US_ASCII)
                .isEqualTo(blocks("json").get(2) + "\n");
        assertThat(golden)
                .map(keyed::isSigned)
                .startsWith(false, false)
                .filteredOn(signed -> signed)
                .hasSize(9);
        assertThatThrownBy(() -> keyed.request(golden.get(3))).hasMessageContaining("not a request");
        Frame longest = new Frame(
                RUN,
                Long.MAX_VALUE,
                Long.MAX_VALUE,
                1L << 32,
                new Status(State.DEGRADED, Reason.LOW_SENSITIVITY, 7, 15, "\u00b5".repeat(9999)),
                Frame.Alert.unconfirmed(1L << 32));
        assertThat(JsonFrames.line(longest, SENSITIVITY, echo, key)).hasSizeLessThan(4096);
    }

    @Test
    void writesAndReadsTheGoldenFramesOfTheOptions(@TempDir Path folder) throws IOException {
        BinaryFrames keyed = new BinaryFrames(Optional.of(SharedKey.read(ServerFixture.keyFile(folder))));
        List<byte[]> golden = golden();
        long nonce = 0x1122334455667788L;
        Status armed = new Status(State.ARMED, Reason.NONE, 5, 11, "");
        BodyState body = new BodyState(BodyState.Stance.RIGHT, 14, 300, BodyState.Direction.FORWARD);
        Frame n1 =
                new Frame(RUN, 241, 12_000_000, 3, armed, new Frame.Alert(AlertKind.N1, 12.071, 0.97f, 850, 2, body));
        Frame moving = new Frame(
                RUN, 242, 12_001_000, 3, new Status(State.DEGRADED, Reason.MOVING, 5, 10, ""), Frame.Alert.NONE);
        Frame unconfirmed = new Frame(RUN, 284, 14_000_000, 4, armed, Frame.Alert.unconfirmed(4));

        for (Map.Entry<Integer, Frame> entry :
                Map.of(6, n1, 9, moving, 10, unconfirmed).entrySet()) {
            Frame frame = entry.getValue();
            assertThat(keyed.encode(frame, new NonceEcho(nonce, frame.sentUs() - 11_501_000)))
                    .isEqualTo(golden.get(entry.getKey()));
            assertThat(keyed.decode(golden.get(entry.getKey()))).isEqualTo(frame);
        }
        for (Map.Entry<Integer, Request> entry : Map.of(
                        7, Request.report(n1, nonce + 500_300, 300, new Report("knee", 3, Outcome.ACTED, 100)),
                        8, Request.moving(n1, nonce + 500_400, 400, 600_000))
                .entrySet()) {
            assertThat(keyed.encode(entry.getValue())).isEqualTo(golden.get(entry.getKey()));
            assertThat(keyed.request(golden.get(entry.getKey()))).isEqualTo(entry.getValue());
        }
        assertThat(blocks("json")).endsWith(JsonFrames.encode(n1), JsonFrames.encode(unconfirmed));
        assertThat(JsonLine.parse(ascii(blocks("json").get(4))).frame().alert()).isEqualTo(n1.alert());
        assertThat(JsonLine.parse(ascii(blocks("json").get(5))).frame()).isEqualTo(unconfirmed);
        assertThatThrownBy(() -> keyed.request(keyed.encode(Request.report(n1, 1, 0, Report.alive("a\nb")))))
                .hasMessageContaining("name");
    }

    @Test
    void theMacCoversTheSensitivity(@TempDir Path folder) throws IOException {
        SharedKey key = SharedKey.read(Files.writeString(folder.resolve("k"), ServerFixture.KEY));
        Frame heartbeat = heartbeat("eeg: the stream has stopped sending");
        NonceEcho echo = new NonceEcho(0x1122334455667788L, 549_000);
        String golden = blocks("json").get(3) + "\n";

        assertThat(JsonFrames.line(heartbeat, SENSITIVITY, echo, Optional.of(key)))
                .asString(StandardCharsets.US_ASCII)
                .isEqualTo(golden);
        assertThat(JsonLine.parse(ascii(golden))).isEqualTo(new JsonLine(heartbeat, echo));
        assertThat(JsonLine.isSigned(ascii(golden), key)).isTrue();
        assertThat(JsonLine.isSigned(ascii(golden.replace("0.93", "0.99")), key))
                .isFalse();
    }

    @Test
    void readsJsonLinesAndFailsSafeOnWhatItDoesNotKnow() throws IOException {
        String heartbeat = blocks("json").get(1);

        assertThat(JsonLine.parse(ascii(blocks("json").get(0))).frame()).isEqualTo(ALERT);
        assertThat(JsonLine.parse(ascii(heartbeat.replace("degraded", "dozing")))
                        .frame()
                        .status()
                        .state())
                .isEqualTo(State.BLIND);
        for (int length = 0; length < heartbeat.length(); length++) {
            byte[] cut = ascii(heartbeat.substring(0, length));
            assertThatThrownBy(() -> JsonLine.parse(cut)).isInstanceOf(ProtocolException.class);
        }
    }

    @Test
    void writesTheGoldenJsonInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(blocks("json"))
                    .startsWith(
                            JsonFrames.encode(ALERT),
                            JsonFrames.encode(heartbeat("eeg: the stream has stopped sending")));
            assertThat(AlertKind.INSTABILITY.id()).isEqualTo("instability");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void everyCodeIsAsTheManualListsIt() throws IOException {
        String manual = page("protocol.md") + page("controllers.md");
        for (Object[] constants : List.<Object[]>of(BodyState.Stance.values(), BodyState.Direction.values())) {
            assertThat(manual)
                    .contains(IntStream.range(0, constants.length)
                            .mapToObj(code ->
                                    code + " " + constants[code].toString().toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining(", ")));
        }
        Stream.of(AlertKind.values())
                .filter(kind -> kind != AlertKind.NONE)
                .forEach(kind -> assertThat(manual).contains("| " + kind.code() + " | `" + kind.id() + "` |"));
        Stream.<WireCode[]>of(State.values(), Reason.values(), CommandResult.values(), Outcome.values())
                .flatMap(Arrays::stream)
                .filter(coded -> coded != Reason.OTHER)
                .forEach(coded -> assertThat(manual).contains("| " + coded.code() + " | `" + coded.id() + "` |"));
    }

    @Test
    void aStreamsNameStaysTextOnOneLine() {
        assertThat(JsonFrames.encode(heartbeat("\"kind\":\n\u00b5"))).contains("\"\\\"kind\\\":\\n\\u00B5\"");
    }

    @Test
    void refusesEveryFrameWithOneBitFlipped() {
        for (int bit = 0; bit < 8 * BinaryFrames.LENGTH; bit++) {
            byte[] bytes = codec.encode(ALERT).clone();
            bytes[bit / 8] ^= (byte) (1 << bit % 8);
            assertThatThrownBy(() -> codec.decode(bytes)).isInstanceOf(ProtocolException.class);
        }
    }

    @Test
    void codesFromALaterReleaseFailSafe() throws ProtocolException {
        assertThat(withByte(7, 99).isAlert()).isFalse();
        assertThat(withByte(28, 9).isAlert()).isFalse();
        assertThat(withByte(29, 9).status().state()).isEqualTo(State.BLIND);
        assertThat(withByte(30, 99).status().reason()).isEqualTo(Reason.OTHER);
        for (int offset : new int[] {70, 76, 77, 80, 81, 91}) {
            assertThat(withByte(offset, 101)).isEqualTo(ALERT);
        }
        assertThatThrownBy(() -> withByte(6, 2)).hasMessageContaining("version");
    }

    @Property(tries = 200, seed = "1")
    void anyFrameSurvivesTheRoundTrip(
            @ForAll long id, @ForAll AlertKind kind, @ForAll State state, @ForAll Reason reason, @ForAll double timeS)
            throws ProtocolException {
        Frame frame = new Frame(
                id,
                ~id,
                id >>> 1,
                id >>> 32,
                new Status(state, reason, (int) id & 255, ""),
                new Frame.Alert(kind, timeS, 0.5f, id & 0xffff_ffffL));

        assertThat(codec.decode(codec.encode(frame))).isEqualTo(frame);
    }

    private Frame withByte(int offset, int value) throws ProtocolException {
        byte[] bytes = codec.encode(ALERT).clone();
        bytes[offset] = (byte) value;
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, 124);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(124, (int) crc.getValue());
        return codec.decode(bytes);
    }

    private static Frame heartbeat(String detail) {
        return new Frame(
                RUN, 242, 12_050_000, 3, new Status(State.DEGRADED, Reason.NO_DATA, 6, detail), Frame.Alert.NONE);
    }

    private static List<byte[]> golden() throws IOException {
        return blocks("hex").stream()
                .map(hex -> HexFormat.of().parseHex(hex.replaceAll("\\s", "")))
                .toList();
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("```" + language + "\\s+(.*?)\\s+```", Pattern.DOTALL)
                .matcher(page("golden-frames.md"))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String page(String name) throws IOException {
        return Files.readString(Path.of(System.getProperty("brace.root"), "docs", name));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
