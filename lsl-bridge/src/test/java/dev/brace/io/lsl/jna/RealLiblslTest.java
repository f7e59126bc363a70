package dev.brace.io.lsl.jna;

import static dev.brace.io.lsl.QueueingInletListener.next;
import static dev.brace.io.lsl.StreamFixtures.eeg;
import static dev.brace.io.lsl.StreamFixtures.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.QueueingInletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests the built-in back end, with a clock 1000 s ahead, against the native back end on a real liblsl in a {@link
 * LiblslPeer}.
 */
@Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@EnabledIfEnvironmentVariable(named = "BRACE_LIBLSL", matches = ".+", disabledReason = "BRACE_LIBLSL names no liblsl")
class RealLiblslTest {
    private static final double AHEAD_S = 1000;

    /** This many channels make the int8 test pattern wrap. */
    private static final int CHANNELS = 130;

    private final LslSettings settings = StreamFixtures.isolatedSettings();
    private final Lsl lsl = new BuiltInLsl(settings, () -> System.nanoTime() / 1e9 + AHEAD_S);
    private final QueueingInletListener received = new QueueingInletListener();
    private Process peer;

    @TempDir
    Path folder;

    private void start() throws IOException {
        peer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LiblslPeer.class.getName(),
                        new File(System.getenv("BRACE_LIBLSL")).getAbsolutePath(),
                        settings.sessionId(),
                        Integer.toString(settings.ports().discovery()))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    @AfterEach
    void stop() throws InterruptedException {
        lsl.close();
        peer.destroyForcibly().waitFor();
    }

    private void sendCommand(String line) throws IOException {
        peer.outputWriter(StandardCharsets.UTF_8).append(line).append('\n').flush();
    }

    private String readPeerLine() throws IOException {
        return peer.inputReader(StandardCharsets.UTF_8).readLine();
    }

    /** Returns the format's extreme values, repeated across the channels. */
    private static String[] extremeValues(SampleFormat format) {
        List<String> pair =
                switch (format) {
                    case FLOAT32 -> List.of("-0.15625", "NaN");
                    case DOUBLE64 -> List.of("0.1", "-1.0E300");
                    case INT8 -> List.of("127.0", "-128.0");
                    case INT16 -> List.of("32767.0", "-32768.0");
                    case INT32 -> List.of("2.147483647E9", "-2.147483648E9");
                    case INT64 -> List.of("9.007199254740991E15", "-4.294967297E9");
                    case STRING -> List.of("", "Stoß\0".repeat(60));
                };
        return IntStream.range(0, CHANNELS).mapToObj(i -> pair.get(i % 2)).toArray(String[]::new);
    }

    @Test
    void everyFormatComesFromLiblslThroughItsRestarts() throws Exception {
        start();
        boolean subscribed = false;
        for (SampleFormat format : EnumSet.complementOf(EnumSet.of(SampleFormat.STRING))) {
            sendCommand("publish " + format + " " + CHANNELS);
            if (!subscribed) {
                lsl.inlet(find(lsl, 1).get(0), received);
                subscribed = true;
            }
            // liblsl may leave the old connection open, and then only a search shows the restart.
            while (received.connections.isEmpty()) {
                find(lsl, 1);
            }
            StreamInfo stream = next(received.connections);
            // It may also send one sample that was never pushed, as it closes an outlet.
            assertThat(received.samples).hasSizeLessThan(2);
            received.samples.clear();
            assertThat(stream.format()).isEqualTo(format);
            assertThat(stream.spec()).isEqualTo(eeg("Gerät", format, CHANNELS).spec());
            // liblsl sends a time of -1 as "one period after the last".
            sendCommand("push 5 " + String.join(" ", extremeValues(format)));
            sendCommand("push -1 " + String.join(" ", extremeValues(format)));
            QueueingInletListener.Sample stamped = next(received.samples);
            assertThat(Arrays.toString(stamped.values())).isEqualTo(Arrays.toString(extremeValues(format)));
            assertThat(stamped.timeS()).isCloseTo(5 + AHEAD_S, within(0.02));
            assertThat(next(received.samples).timeS() - stamped.timeS()).isCloseTo(0.002, within(2e-4));
            sendCommand("withdraw");
        }
    }

    @Test
    void markersComeFromLiblslAndItsExitIsDetected() throws Exception {
        start();
        sendCommand("publish STRING " + CHANNELS);
        lsl.inlet(find(lsl, 1).get(0), received);
        next(received.connections);
        sendCommand("push 5 " + String.join(" ", extremeValues(SampleFormat.STRING)));
        assertThat(next(received.markers).texts()).containsExactly(extremeValues(SampleFormat.STRING));
        peer.destroyForcibly();
        received.awaitLoss("not on the network");
    }

    @Test
    void everyFormatGoesToLiblslThroughOurRestarts() throws Exception {
        start();
        sendCommand("subscribe");
        for (SampleFormat format : EnumSet.complementOf(EnumSet.of(SampleFormat.STRING))) {
            sendToPeer(format);
        }
    }

    @Test
    void markersGoToLiblsl() throws Exception {
        start();
        sendCommand("subscribe");
        sendToPeer(SampleFormat.STRING);
    }

    @Test
    void aSettingsFileInTheWorkingDirectoryIsOverriddenOrRefused() throws Exception {
        Files.writeString(folder.resolve("lsl_api.cfg"), "[multicast]\nResolveScope = machine\n[lab]\nSessionID = x\n");
        lsl.outlet(eeg("amp", SampleFormat.INT8, 1));
        start();
        sendCommand("subscribe");
        assertThat(readPeerLine()).matches("connected .*|.*might broadcast.*working directory.*");
    }

    private void sendToPeer(SampleFormat format) throws IOException {
        try (Outlet outlet = lsl.outlet(eeg("Gerät", format, CHANNELS))) {
            assertThat(readPeerLine()).isEqualTo("connected " + outlet.info().spec());
            LiblslPeer.push(outlet, 5 + AHEAD_S, extremeValues(format));
            String[] timeAndValues = readPeerLine().split(" ", 2);
            assertThat(Double.parseDouble(timeAndValues[0])).isCloseTo(5, within(0.02));
            assertThat(timeAndValues[1]).isEqualTo(Arrays.toString(extremeValues(format)));
        }
    }
}
