package dev.brace.app.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.app.server.ServerFixture;
import dev.brace.model.AlertKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The C header, on a clock that the test drives. */
@Timeout(120)
class CHeaderTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final long MS = 1000;
    private static final long SALT = 1L << 48;

    @TempDir
    static Path folder;

    private static List<String> probe;

    private final StringBuilder script = new StringBuilder();
    private final List<String> expected = new ArrayList<>();
    private BinaryFrames codec = new BinaryFrames();
    private NonceEcho echo = NonceEcho.NONE;
    private long run = 1;

    /** bench/firmware sets the property to a command that runs the probe on another processor. */
    @BeforeAll
    static void compile() throws Exception {
        String emulated = System.getProperty("brace.probe");
        probe = emulated != null
                ? List.of(emulated.split(" ", -1))
                : List.of(ExternalTools.compile(ExternalTools.ROOT.resolve("app/src/test/c/probe.c"), folder)
                        .toString());
    }

    /** From FIPS 180-2's appendix B, RFC 4231's cases 1, 2 and 6, and the usual check value of CRC-32. */
    @Test
    void hashesAsThePublishedVectorsSay() throws Exception {
        step("sha", 1, text("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        step(
                "sha",
                1,
                text("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
                "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
        step("sha", 1_000_000, text("a"), "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
        hmac("0b".repeat(20), "Hi There", "b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7");
        hmac(
                text("Jefe"),
                "what do ya want for nothing?",
                "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
        hmac(
                "aa".repeat(131),
                "Test Using Larger Than Block-Size Key - Hash Key First",
                "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54");
        step("crc", 0, text("123456789"), "cbf43926");
        check();
    }

    @Test
    void readsAndWritesTheGoldenFramesCutAnywhere() throws Exception {
        List<String> golden = golden();
        String both = golden.get(0) + golden.get(1);
        for (int size = 2; size <= both.length(); size += 2) {
            step("init", 0, "-");
            for (int at = 0; at < both.length(); at += size) {
                step("stream", 0, both.substring(at, Math.min(both.length(), at + size)));
            }
            expected.addAll(List.of("alert 3 2 1 12.071 0.97", "heartbeat"));
        }
        keyed(0x1122334455667788L - 5);
        run = 0x0123456789abcdefL;
        step("datagram", 5, beat(11_500, 2), "foreign");
        step("hello", 5, "-", golden.get(2));
        step("datagram", 500 * MS, golden.get(3), "alert 3 2 1 12.071 0.97");
        step("name", 0, text("knee"));
        step("report", 500 * MS, "-", "");
        step("moving", 500 * MS, "3c", "");
        step("datagram", 500 * MS, golden.get(0), "forged");
        step("datagram", 500 * MS, golden.get(4), "nothing");
        step("datagram", 500 * MS, golden.get(3).replace("3108ac1c", "3108ac1d"), "damaged");
        step("datagram", 500 * MS, golden.get(3) + "00", "damaged");
        check();
    }

    @Test
    void takesARepeatThatAHeartbeatOvertookOnceAndCountsWhatNeverCame() throws Exception {
        step("init", 0, "-");
        step("datagram", 0, beat(0, 4), "heartbeat");
        step("datagram", 0, alert(0, 4), "duplicate");
        step("datagram", 50 * MS, beat(50, 5), "heartbeat");
        step("state", 60 * MS, "-", "state 2 lost 0");
        step("datagram", 65 * MS, alert(45, 5), "alert 5 2 7 1.000 0.50");
        step("datagram", 105 * MS, alert(45, 5), "duplicate");
        step("datagram", 110 * MS, beat(110, 105), "heartbeat");
        step("datagram", 150 * MS, beat(110, 105), "duplicate");
        step("state", 260 * MS, "-", "state 2 lost 100");
        step("state", 261 * MS, "-", "state 4 lost 0");
        step("datagram", 400 * MS, alert(270, 106), "stale");
        check();
    }

    @Test
    void actsOnNoAlertAfterADisarmingNorOnOneTooOld() throws Exception {
        step("init", 0, "-");
        step("datagram", 0, beat(0, 0), "heartbeat");
        Status off = new Status(State.DISARMED, Reason.OPERATOR, 0, "");
        step("datagram", 20 * MS, frame(20, 1, off, Frame.Alert.NONE), "heartbeat");
        step("datagram", 21 * MS, alert(10, 1), "nothing");
        step("datagram", 30 * MS, frame(30, 2, off, new Frame.Alert(AlertKind.TEST, 1, 1, 0)), "test");
        step(
                "datagram",
                40 * MS,
                frame(40, 3, ServerFixture.ARMED, new Frame.Alert(AlertKind.N1, 1, 1, 301 * MS)),
                "stale");
        step("state", 150 * MS, "-", "state 2 lost 1");
        check();
    }

    @Test
    void aRecordingIsRefusedAfterAReconnectionARestartOrANewRun() throws Exception {
        keyed(SALT);
        echo = new NonceEcho(SALT + 10 * MS, 0);
        String recorded = alert(0, 1);
        step("datagram", 11 * MS, recorded, "alert 1 2 7 1.000 0.50");
        step("connect", 12 * MS, "-");
        step("datagram", 13 * MS, alert(1, 2), "foreign");

        keyed(2 * SALT);
        step("datagram", 11 * MS, recorded, "foreign");
        step("state", 11 * MS, "-", "state 4 lost 0");

        echo = new NonceEcho(2 * SALT + 20 * MS, 0);
        recorded = alert(0, 1);
        step("datagram", 20 * MS, beat(0, 0), "heartbeat");
        run = 2;
        echo = new NonceEcho(2 * SALT + 900 * MS, 0);
        step("datagram", 901 * MS, beat(0, 0), "heartbeat");
        step("datagram", 902 * MS, recorded, "foreign");
        step("datagram", 2000 * MS, recorded, "foreign");
        check();
    }

    @Test
    void aDelayThatCreepsUpUnderTheWatchdogIsCaught() throws Exception {
        keyed(SALT);
        for (long beat = 0; beat <= 120; beat++) {
            long sentMs = 50 * beat;
            echo = new NonceEcho(SALT + sentMs / 1000 * 1000 * MS, sentMs % 1000 * MS);
            step("datagram", (sentMs + beat) * MS, beat(sentMs, 0), beat <= 100 ? "heartbeat" : "stale");
        }
        step("state", 6120 * MS, "-", "state 4 lost 0");
        check();
    }

    @Test
    void readsAndWritesTheGoldenFramesOfTheOptions() throws Exception {
        List<String> golden = golden();
        long helloUs = 5;
        keyed(0x1122334455667788L - helloUs);
        run = 0x0123456789abcdefL;
        step("name", 0, text("knee"));
        step("datagram", helloUs, beat(11_500, 2), "foreign");
        step("report", helloUs, "-", "");
        step("hello", helloUs, "-", golden.get(2));
        step("datagram", helloUs + 500_000, golden.get(6), "alert 3 2 5 12.071 0.97");
        step("fields", helloUs + 500_000, "-", "kinds 11 perturbation 2 stance 2 phase 14 size 300 direction 1");
        step("acknowledge", helloUs + 500_200, "01");
        step("acknowledge", helloUs + 500_250, "03");
        step("report", helloUs + 500_300, "-", golden.get(7));
        step("report", helloUs + 500_350, "-", "");
        step("moving", helloUs + 500_400, "3c", golden.get(8));
        step("datagram", 501 * MS, golden.get(9), "heartbeat");
        step("fields", 501 * MS, "-", "kinds 10 perturbation 0 stance 0 phase 0 size 0 direction 0");
        step("datagram", 2500 * MS, golden.get(10), "unconfirmed");
        step("datagram", 2505 * MS, golden.get(10), "duplicate");
        step("fields", 2700 * MS, "-", "kinds 0 perturbation 4 stance 0 phase 0 size 0 direction 0");
        step("moving", 2700 * MS, "3c", "");
        check();
    }

    /**
     * The controller's clock is 7 s ahead and drifts. Each way takes 50 to 250 us, and one report in three waits 9 ms.
     */
    @ParameterizedTest
    @ValueSource(ints = {-900, 0, 900})
    void putsAnAlertOnItsOwnClockWithinABoundThatHolds(int driftPpm) throws Exception {
        LongUnaryOperator local = daemonUs -> 7_000_000 + daemonUs + daemonUs * driftPpm / 1_000_000;
        Random random = new Random(1);
        step("init", SALT, "-");
        step("name", 0, text("knee"));
        long reportedUs = 0;
        long readUs = 0;
        for (long id = 1; id <= 60; id++) {
            long sentUs = 50 * id * MS;
            echo = id == 1 ? NonceEcho.NONE : new NonceEcho(SALT + local.applyAsLong(reportedUs), sentUs - readUs);
            reportedUs = sentUs + 50 + random.nextInt(200);
            readUs = reportedUs + 50 + random.nextInt(200) + (id % 3 == 0 ? 9 * MS : 0);
            step(
                    "datagram",
                    local.applyAsLong(reportedUs),
                    frame(50 * id, id, ServerFixture.ARMED, new Frame.Alert(AlertKind.N1, 1, 1, 40 * MS)));
            step("time", 0, "-");
            step("report", local.applyAsLong(reportedUs), "-");
        }

        List<String> lines = run();

        assertThat(lines.get(1)).isEqualTo("unknown");
        for (int id = 2; id <= 60; id++) {
            String[] atAndError = lines.get(3 * id - 2).split(" ", -1);
            long errorUs = Long.parseLong(atAndError[1]);
            assertThat(errorUs).isLessThan(MS);
            assertThat(Long.parseLong(atAndError[0]))
                    .isCloseTo(local.applyAsLong((50L * id - 40) * MS), within(errorUs));
        }
    }

    private static List<String> golden() throws IOException {
        return Pattern.compile("```hex(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ExternalTools.ROOT.resolve("docs/golden-frames.md")))
                .results()
                .map(block -> block.group(1).replaceAll("\\s", ""))
                .toList();
    }

    private void keyed(long salt) throws IOException {
        codec = new BinaryFrames(Optional.of(SharedKey.read(ServerFixture.keyFile(folder))));
        step("init", salt, ServerFixture.KEY);
    }

    private String beat(long sentMs, long alertId) {
        return frame(sentMs, alertId, ServerFixture.ARMED, Frame.Alert.NONE);
    }

    private String alert(long sentMs, long alertId) {
        return frame(sentMs, alertId, ServerFixture.ARMED, new Frame.Alert(AlertKind.N1, 1, 0.5f, 0));
    }

    private String frame(long sentMs, long alertId, Status status, Frame.Alert alert) {
        return HEX.formatHex(codec.encode(new Frame(run, sentMs, sentMs * MS, alertId, status, alert), echo));
    }

    private void hmac(String key, String message, String mac) {
        script.append("hmac 0 " + key + " " + text(message) + "\n");
        expected.add(mac);
    }

    private void step(String verb, long number, String hex, String... prints) {
        script.append(verb + " " + number + " " + hex + " -\n");
        expected.addAll(List.of(prints));
    }

    private void check() throws Exception {
        assertThat(run()).containsExactlyElementsOf(expected);
    }

    private List<String> run() throws Exception {
        Files.writeString(folder.resolve("script"), script);
        return ExternalTools.output(new ProcessBuilder(probe).directory(folder.toFile()));
    }

    private static String text(String ascii) {
        return HEX.formatHex(ascii.getBytes(StandardCharsets.US_ASCII));
    }
}
