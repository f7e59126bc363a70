package dev.brace.app.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.app.cli.CliResult;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.JsonFrames;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.model.AlertKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ListenCommandTest {
    private static final Status ARMED = new Status(State.ARMED, Reason.NONE, 1, "");
    private static final Status STOPPED = new Status(State.DISARMED, Reason.SHUTDOWN, 0, "");

    @Test
    void printsEachAlertOnceAndSaysWhenOneWasLost() throws Exception {
        CliResult outcome = listenTo(encode(
                heartbeat(4, ARMED),
                heartbeat(4, ARMED),
                alert(5),
                alert(5),
                heartbeat(6, ARMED),
                alert(9),
                heartbeat(9, STOPPED)));

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.out()
                        .lines()
                        .filter(line -> !line.contains("heartbeats"))
                        .map(line -> line.substring(14)))
                .containsExactly(
                        "armed on eeg",
                        "ALERT 5: n1 from eeg, confidence 0.97, sample at 12.071 s, 1.5 ms old when sent",
                        "WARNING: alerts lost: 1",
                        "WARNING: alerts lost: 2",
                        "ALERT 9: n1 from eeg, confidence 0.97, sample at 12.071 s, 1.5 ms old when sent",
                        "disarmed (the daemon is stopping)");
    }

    @Test
    void printsJson() throws Exception {
        assertThat(listenTo(encode(heartbeat(0, ARMED), alert(1), heartbeat(1, STOPPED)), "--json")
                        .out())
                .contains("{\"state\":\"armed\",", "{\"kind\":\"n1\",\"time_s\":12.071,\"confidence\":0.97,");
    }

    @Test
    void printsTheDetailFromTheJsonPort() throws Exception {
        Status withoutT7 = new Status(State.ARMED, Reason.NONE, 1, "eeg: working without T7");
        String lines = Stream.of(heartbeat(0, ARMED), heartbeat(0, withoutT7), alert(1), heartbeat(1, STOPPED))
                .map(frame -> JsonFrames.encode(frame) + "\n")
                .collect(Collectors.joining());
        CliResult outcome = listenOn("--detail", lines.getBytes(StandardCharsets.US_ASCII));

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.out())
                .containsSubsequence("armed on eeg", "armed on eeg (eeg: working without T7)", "ALERT 1: n1 from eeg");
        assertThat(listenOn("--detail", "BRCE\n".getBytes(StandardCharsets.US_ASCII))
                        .err())
                .contains("JSON port")
                .hasLineCount(1);
    }

    @Test
    void failsWhenTheConnectionEndsWithoutAShutdownFrame() throws Exception {
        CliResult outcome = listenTo(encode(heartbeat(0, ARMED)));

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("heartbeats stopped").hasLineCount(1);
    }

    @Test
    void saysOnceThatHeartbeatsHaveStopped() throws IOException {
        try (ServerSocket silentServer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CliResult outcome =
                    CliResult.run(new ListenCommand(), "--port", silentServer.getLocalPort(), "--duration", "0.5");

            assertThat(outcome.out()).contains("heartbeats stopped").hasLineCount(1);
        }
    }

    @Test
    void suggestsTheBinaryPortWhenItReceivesJson() throws Exception {
        CliResult outcome = listenTo(JsonFrames.encode(alert(1)).getBytes(StandardCharsets.US_ASCII));

        assertThat(outcome.exitCode()).isOne();
        assertThat(outcome.err()).contains("binary port");
    }

    @Test
    void saysWhenNoDaemonAnswers() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new java.net.InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            CliResult outcome =
                    CliResult.run(new ListenCommand(), "--port", notListening.getLocalPort(), "--duration", "0.2");

            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.err()).contains("no daemon answers", "brace run");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--port=70000", "--port=-1", "--duration=0", "--duration=NaN", "--duration=-3"})
    void refusesInvalidFlags(String flag) {
        assertThat(CliResult.run(new ListenCommand(), flag).exitCode()).isEqualTo(2);
    }

    private static CliResult listenTo(byte[] bytes, String... flags) throws Exception {
        return listenOn("--port", bytes, flags);
    }

    private static CliResult listenOn(String portFlag, byte[] bytes, String... flags) throws Exception {
        try (ServerSocket daemon = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Object[] args = Stream.concat(Stream.of(portFlag + "=" + daemon.getLocalPort()), Stream.of(flags))
                    .toArray();
            Future<CliResult> outcome = CompletableFuture.supplyAsync(() -> CliResult.run(new ListenCommand(), args));
            try (Socket subscriber = daemon.accept()) {
                subscriber.getOutputStream().write(bytes);
            }
            return outcome.get();
        }
    }

    private static byte[] encode(Frame... frames) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Stream.of(frames).forEach(frame -> bytes.writeBytes(new BinaryFrames().encode(frame)));
        return bytes.toByteArray();
    }

    private static Frame heartbeat(long alertId, Status status) {
        return new Frame(1, 1, 0, alertId, status, Frame.Alert.NONE);
    }

    private static Frame alert(long alertId) {
        return new Frame(1, 1, 0, alertId, ARMED, new Frame.Alert(AlertKind.N1, 12.071, 0.97f, 1500));
    }
}
