package dev.brace.io.lsl.jna;

import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.QueueingInletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.builtin.BuiltInLsl;

import static dev.brace.io.lsl.QueueingInletListener.next;
import static dev.brace.io.lsl.StreamFixtures.eeg;
import static dev.brace.io.lsl.StreamFixtures.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

/** The built-in back end here, 1000 s ahead, against the native one over a real liblsl in a {@link LiblslPeer}. */
@Timeout(value = 40, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@EnabledIfEnvironmentVariable(named = "BRACE_LIBLSL", matches = ".+", disabledReason = "BRACE_LIBLSL names no liblsl")
class RealLiblslTest {
    private static final double AHEAD_S = 1000;

    /** Enough for the int8 test pattern to wrap. */
    private static final int CHANNELS = 130;

    private final LslSettings settings = StreamFixtures.isolated();
    private final Lsl lsl = new BuiltInLsl(settings, () -> System.nanoTime() / 1e9 + AHEAD_S);
    private final QueueingInletListener heard = new QueueingInletListener();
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

    private void tell(String line) throws IOException {
        peer.outputWriter(StandardCharsets.UTF_8).append(line).append('\n').flush();
    }

    private String said() throws IOException {
        return peer.inputReader(StandardCharsets.UTF_8).readLine();
    }

    /** The format's extremes, over and over. */
    private static String[] values(SampleFormat format) {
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
            tell("publish " + format + " " + CHANNELS);
            if (!subscribed) {
                lsl.inlet(find(lsl, 1).get(0), heard);
                subscribed = true;
            }
            StreamInfo stream = next(heard.connections);
            assertThat(stream.format()).isEqualTo(format);
            assertThat(stream.spec()).isEqualTo(eeg("Gerät", format, CHANNELS).spec());
            // liblsl sends a time of -1 as "one period after the last".
            tell("push 5 " + String.join(" ", values(format)));
            tell("push -1 " + String.join(" ", values(format)));
            QueueingInletListener.Sample stamped = next(heard.samples);
            assertThat(Arrays.toString(stamped.values())).isEqualTo(Arrays.toString(values(format)));
            assertThat(stamped.timeS()).isCloseTo(5 + AHEAD_S, within(0.02));
            assertThat(next(heard.samples).timeS() - stamped.timeS()).isCloseTo(0.002, within(2e-4));
            tell("withdraw");
        }
    }

    @Test
    void markersComeFromLiblslAndItsDeathIsNoticed() throws Exception {
        start();
        tell("publish STRING " + CHANNELS);
        lsl.inlet(find(lsl, 1).get(0), heard);
        next(heard.connections);
        tell("push 5 " + String.join(" ", values(SampleFormat.STRING)));
        assertThat(next(heard.markers).texts()).containsExactly(values(SampleFormat.STRING));
        peer.destroyForcibly();
        heard.awaitLoss("not on the network");
    }

    @Test
    void everyFormatGoesToLiblslThroughOurRestarts() throws Exception {
        start();
        tell("subscribe");
        for (SampleFormat format : EnumSet.complementOf(EnumSet.of(SampleFormat.STRING))) {
            sendToPeer(format);
        }
    }

    @Test
    void markersGoToLiblsl() throws Exception {
        start();
        tell("subscribe");
        sendToPeer(SampleFormat.STRING);
    }

    @Test
    void aSettingsFileInTheWorkingDirectoryIsOverriddenOrRefused() throws Exception {
        Files.writeString(folder.resolve("lsl_api.cfg"), "[multicast]\nResolveScope = machine\n[lab]\nSessionID = x\n");
        lsl.outlet(eeg("amp", SampleFormat.INT8, 1));
        start();
        tell("subscribe");
        assertThat(said()).matches("connected .*|.*might broadcast.*working directory.*");
    }

    private void sendToPeer(SampleFormat format) throws IOException {
        try (Outlet outlet = lsl.outlet(eeg("Gerät", format, CHANNELS))) {
            assertThat(said()).isEqualTo("connected " + outlet.info().spec());
            LiblslPeer.push(outlet, 5 + AHEAD_S, values(format));
            String[] timeAndValues = said().split(" ", 2);
            assertThat(Double.parseDouble(timeAndValues[0])).isCloseTo(5, within(0.02));
            assertThat(timeAndValues[1]).isEqualTo(Arrays.toString(values(format)));
        }
    }
}
