package dev.brace.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brace.app.client.CommandSender;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.State;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.model.AlertKind;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AlertServerTest {
    private final ServerFixture rig = new ServerFixture(AlertSettings.local(Ports.ANY));
    private final PrometheusMeterRegistry metrics = rig.metrics;
    private final AlertServer server = rig.server;

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void bothPortsGetAHeartbeatThenTheAlertThenAShutdownFrame() throws IOException {
        try (Socket binary = connect(server.ports().binary());
                Socket json = connect(server.ports().json())) {
            json.shutdownOutput();
            BufferedReader lines =
                    new BufferedReader(new InputStreamReader(json.getInputStream(), StandardCharsets.US_ASCII));
            List<Frame> frames = new ArrayList<>(List.of(read(binary)));
            assertThat(lines.readLine()).startsWith("{\"state\":\"armed\"");
            frames.add(read(binary));
            frames.add(read(binary));

            server.alert(AlertKind.PERTURBATION, 7.25, 0.5f, 6, 0, System.nanoTime());
            server.close();

            while (frames.get(frames.size() - 1).status().state() != State.DISARMED) {
                frames.add(read(binary));
            }
            assertThat(binary.getInputStream().read()).isEqualTo(-1);
            assertThat(frames)
                    .filteredOn(Frame::isAlert)
                    .extracting(f -> f.alert().timeS())
                    .containsExactly(7.25);
            for (int i = 0; i < frames.size(); i++) {
                assertThat(frames.get(i).sequence()).isEqualTo(frames.get(0).sequence() + i);
            }
            List<String> rest = lines.lines().toList();
            assertThat(rest).anyMatch(line -> line.startsWith("{\"kind\":\"perturbation\",\"time_s\":7.25,"));
            assertThat(rest).last().asString().startsWith("{\"state\":\"disarmed\",\"reason\":\"shutdown\"");
        }
    }

    @Test
    void dropsASubscriberThatStopsReadingAndTheOtherMissesNothing() throws IOException {
        try (Socket stuck = new Socket();
                Socket reading = connect(server.ports().binary())) {
            stuck.setReceiveBufferSize(1024);
            stuck.connect(reading.getRemoteSocketAddress());
            read(stuck);
            read(reading);
            for (long id = 1;
                    metrics.counter("brace.subscribers.dropped", "format", "binary")
                                    .count()
                            == 0;
                    id++) {
                server.alert(AlertKind.N1, id, 1, 1, 0, System.nanoTime());
                Frame frame = read(reading);
                while (!frame.isAlert()) {
                    frame = read(reading);
                }
                assertThat(frame.alertId()).isEqualTo(id);
            }

            assertThat(stuck.getInputStream().readAllBytes()).isNotEmpty();
            assertThat(read(reading).status().state()).isEqualTo(State.ARMED);
        }
    }

    @Test
    void aFullPortTakesADisarmButNoMoreSubscribers() throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < Subscribers.LIMIT + Subscribers.VISITOR_LIMIT; i++) {
                sockets.add(connect(server.ports().binary()));
                read(sockets.get(i));
            }

            assertThat(CommandSender.command(
                                    ServerFixture.loopback(server.ports().binary()),
                                    Optional.empty(),
                                    Request.Type.DISARM)
                            .status()
                            .state())
                    .isEqualTo(State.DISARMED);
            assertThat(sockets.subList(Subscribers.LIMIT, sockets.size())).allMatch(AlertServerTest::endsAtOnce);
            assertThat(sockets.subList(0, Subscribers.LIMIT)).noneMatch(AlertServerTest::endsAtOnce);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void connectionsThatSentGarbageGiveWayWhenAPortIsFull() throws Exception {
        List<Socket> sockets = new ArrayList<>();
        byte[] garbage = new byte[1000];
        new Random(1).nextBytes(garbage);
        try (Socket honest = connect(server.ports().binary())) {
            read(honest);
            for (int i = 1; i < Subscribers.LIMIT; i++) {
                sockets.add(connect(server.ports().binary()));
                sockets.get(i - 1).getOutputStream().write(garbage);
            }
            for (Socket socket : sockets) {
                read(socket);
            }
            for (int i = 0; i < 70; i++) {
                sockets.add(connect(server.ports().http()));
            }
            for (int port : new int[] {server.ports().json(), server.ports().http()}) {
                sockets.add(connect(port));
                sockets.get(sockets.size() - 1).getOutputStream().write(garbage);
            }
            try (Socket late = connect(server.ports().binary())) {
                read(late);
                rig.alert(5);
                assertThat(ServerFixture.await(late, Frame::isAlert).alertId()).isOne();
            }
            assertThat(ServerFixture.await(honest, Frame::isAlert).alertId()).isOne();
            assertThat(http("GET /metrics HTTP/1.1"))
                    .contains("brace_subscribers_refused_total{format=\"binary\"} 1.0");
            assertThat(endsAtOnce(sockets.get(Subscribers.LIMIT - 1))).isTrue();
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void servesMetricsAndNothingElse() throws IOException {
        assertThat(http("GET /metrics?x=1 HTTP/1.1"))
                .startsWith("HTTP/1.1 200")
                .contains("brace_state{state=\"armed\"} 1.0", "brace_alerts_total{kind=\"n1\"} 0.0");
        assertThat(http("GET /other HTTP/1.1")).startsWith("HTTP/1.1 404");
        assertThat(http("POST /metrics HTTP/1.1")).startsWith("HTTP/1.1 405");
        assertThat(http("hello")).startsWith("HTTP/1.1 400");
    }

    @Test
    void namesAPortInUseAndItsFlag() {
        int taken = server.ports().json();

        assertThatThrownBy(() -> new ServerFixture(AlertSettings.local(new Ports(0, taken, 0))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("port " + taken, "--json-port");
    }

    @Test
    void aQueuedDisarmWinsOverAnOlderRequestToArm() throws Exception {
        long seen = server.disarms();
        var disarming = server.disarm("a second operator");
        assertThat(server.armUnlessDisarmed("the first", seen).get().status().state())
                .isEqualTo(State.DISARMED);
        assertThat(disarming.get().status().state()).isEqualTo(State.DISARMED);
        assertThat(server.armUnlessDisarmed("the first", seen + 1)
                        .get()
                        .status()
                        .state())
                .isEqualTo(State.ARMED);
    }

    private String http(String requestLine) throws IOException {
        try (Socket socket = connect(server.ports().http())) {
            socket.getOutputStream().write((requestLine + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static boolean endsAtOnce(Socket socket) {
        try {
            return socket.getInputStream().read() < 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Socket connect(int port) throws IOException {
        Socket socket = new Socket();
        socket.setSoTimeout(20_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return socket;
    }

    private static Frame read(Socket socket) throws IOException {
        return new BinaryFrames().decode(socket.getInputStream().readNBytes(BinaryFrames.LENGTH));
    }
}
