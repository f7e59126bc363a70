package dev.brace.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.app.client.CommandSender;
import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.CommandResult;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.State;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.InletListener;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.AlertKind;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ContractTest {
    private static final AlertSettings LOCAL = AlertSettings.local(Ports.ANY);

    @Test
    void udpGetsHeartbeatsAndFourEqualCopiesOfAnAlertOverSixtyMilliseconds() throws IOException {
        try (DatagramSocket controller = new DatagramSocket(ServerFixture.loopback(0));
                ServerFixture rig = new ServerFixture(
                        ServerFixture.settings(Optional.empty(), ServerFixture.loopback(controller.getLocalPort())))) {
            controller.setSoTimeout(20_000);
            DatagramPacket packet = new DatagramPacket(new byte[BinaryFrames.LENGTH], BinaryFrames.LENGTH);
            controller.receive(packet);
            controller.send(new DatagramPacket(new byte[999], 999, packet.getSocketAddress()));
            long startNs = System.nanoTime();
            rig.alert(7);
            List<Frame> copies = new ArrayList<>();
            long lastCopyNs = 0;
            for (int beats = 0; beats < 5; ) {
                controller.receive(packet);
                Frame frame = new BinaryFrames().decode(packet.getData());
                if (frame.isAlert()) {
                    copies.add(frame);
                    lastCopyNs = System.nanoTime();
                } else if (frame.alertId() == 1) {
                    beats++;
                }
            }

            assertThat(copies).hasSize(4).containsOnly(copies.get(0));
            assertThat(Duration.ofNanos(lastCopyNs - startNs)).isGreaterThan(Duration.ofMillis(59));
        }
    }

    @Test
    void aUdpControllerThatStartsLateIsServed() throws Exception {
        InetSocketAddress address;
        try (DatagramSocket free = new DatagramSocket(ServerFixture.loopback(0))) {
            address = ServerFixture.loopback(free.getLocalPort());
        }
        try (ServerFixture rig = new ServerFixture(ServerFixture.settings(Optional.empty(), address))) {
            while (rig.metrics.counter("brace.udp.errors").count() == 0) {
                Thread.sleep(10);
            }
            try (DatagramSocket controller = new DatagramSocket(address)) {
                controller.setSoTimeout(20_000);
                DatagramPacket packet = new DatagramPacket(new byte[BinaryFrames.LENGTH], BinaryFrames.LENGTH);
                controller.receive(packet);
                assertThat(new BinaryFrames().decode(packet.getData()).status()).isEqualTo(ServerFixture.ARMED);
            }
        }
    }

    @Test
    void alertsAreMarkersStampedWithTheirSampleTime() throws InterruptedException {
        BlockingQueue<Map.Entry<String, Double>> received = new LinkedBlockingQueue<>();
        try (ServerFixture rig = new ServerFixture(
                new AlertSettings(Ports.ANY, LOCAL.bind(), Optional.empty(), List.of(), false, true))) {
            List<StreamInfo> found = List.of();
            while (found.isEmpty() && !Thread.currentThread().isInterrupted()) {
                found = rig.lsl.resolve(Duration.ofMillis(200));
            }
            assertThat(found.get(0).spec().type()).isEqualTo("Markers");
            rig.lsl.inlet(found.get(0), new InletListener() {
                @Override
                public void sample(double timeS, double[] values) {}

                @Override
                public void marker(double timeS, String[] texts) {
                    received.add(Map.entry(texts[0], timeS));
                }
            });
            double sampledS = rig.lsl.nowS() - 10;
            Map.Entry<String, Double> marker = null;
            while (marker == null) {
                rig.alert(sampledS);
                marker = received.poll(100, TimeUnit.MILLISECONDS);
            }

            assertThat(marker.getKey()).isEqualTo("brace_n1");
            assertThat(marker.getValue()).isCloseTo(sampledS, within(0.5));
        }
    }

    @Test
    void disarmedSendsOnlyTestAlertsAndAStuckObserverMissesAndDelaysNothing() throws Exception {
        CompletableFuture<Void> unstuck = new CompletableFuture<>();
        List<String> observed = new CopyOnWriteArrayList<>();
        FrameListener listener = (frame, sentS) -> {
            unstuck.join();
            observed.add(
                    frame.isAlert()
                            ? frame.alert().kind().id()
                            : frame.status().reason().id());
        };
        AlertSettings disarmed = new AlertSettings(Ports.ANY, LOCAL.bind(), Optional.empty(), List.of(), true, false);
        try (ServerFixture rig = new ServerFixture(disarmed, listener);
                Socket socket = rig.connect()) {
            assertThat(ServerFixture.await(socket, frame -> true).status().state())
                    .isEqualTo(State.DISARMED);
            rig.alert(1);
            assertThat(rig.server.testAlert("a test").get().alertId()).isOne();
            assertThat(ServerFixture.await(socket, Frame::isAlert).alert().kind())
                    .isEqualTo(AlertKind.TEST);
            assertThat(rig.server.arm("a test").get().status()).isEqualTo(ServerFixture.ARMED);
            rig.alert(2);
            assertThat(ServerFixture.await(socket, Frame::isAlert).alert().timeS())
                    .isEqualTo(2);
            assertThat(rig.server.disarm("a test").get().status().state()).isEqualTo(State.DISARMED);
            rig.alert(3);
            unstuck.complete(null);
            rig.server.close();

            assertThat(observed).containsExactly("operator", "test", "none", "n1", "operator", "shutdown");
            assertThat(rig.log).contains("command from a test: disarm");
            assertThat(rig.server.arm("a test")).isCompletedExceptionally();
        }
    }

    @Test
    void aRecordedCommandDoesNothingOnItsOwnConnectionOrAnother() throws IOException {
        try (ServerFixture rig = new ServerFixture(LOCAL);
                Socket first = rig.connect();
                Socket second = rig.connect()) {
            byte[] command = command(first, Request.Type.TEST);

            assertThat(List.of(resultOf(first, command), resultOf(first, command), resultOf(second, command)))
                    .containsExactly(CommandResult.DONE, CommandResult.STALE, CommandResult.STALE);
            assertThat(ServerFixture.await(second, frame -> true).alertId()).isOne();
        }
    }

    @Test
    void aDisarmWorksAfterAnUnknownTypeADamagedHelloAndACutOne() throws IOException {
        try (ServerFixture rig = new ServerFixture(LOCAL);
                Socket socket = rig.connect()) {
            byte[] hello = command(socket, Request.Type.HELLO);
            socket.getOutputStream().write(new BinaryFrames().encode(ServerFixture.await(socket, frame -> true)));
            hello[127] ^= 1;
            socket.getOutputStream().write(hello);
            socket.getOutputStream().write(hello, 0, 126);

            assertThat(resultOf(socket, command(socket, Request.Type.DISARM))).isEqualTo(CommandResult.DONE);
            rig.server.close();
            assertThat(rig.log)
                    .contains(
                            "refused a frame from 127.0.0.1: its type, 1, is not a request",
                            "refused a frame from 127.0.0.1: its checksum is wrong");
        }
    }

    @Test
    void aDisarmFileKeepsADisarmUntilAnArm(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("disarmed");
        List<State> atStart = new ArrayList<>();
        for (Request.Type command :
                List.of(Request.Type.DISARM, Request.Type.TEST, Request.Type.ARM, Request.Type.TEST)) {
            try (ServerFixture rig = new ServerFixture(new AlertSettings(
                    Ports.ANY,
                    LOCAL.bind(),
                    Optional.empty(),
                    List.of(),
                    false,
                    false,
                    Optional.of(new DisarmFile(file)),
                    List.of()))) {
                atStart.add(rig.server.status().state());
                CommandSender.command(ServerFixture.loopback(rig.server.ports().binary()), Optional.empty(), command);
            }
        }

        assertThat(atStart).containsExactly(State.ARMED, State.DISARMED, State.DISARMED, State.ARMED);
        Files.writeString(file, "a model");
        assertThatThrownBy(() -> new DisarmFile(file)).hasMessageContaining("not an empty file");
        assertThatThrownBy(() -> new DisarmFile(folder.resolve("absent/disarmed")))
                .hasMessageContaining("cannot write");
    }

    @Test
    void aFloodOfReportsCostsAnotherSubscriberNoAlert() throws Exception {
        try (ServerFixture rig = new ServerFixture(LOCAL);
                Socket honest = rig.connect();
                Socket flooding = rig.connect()) {
            Frame seen = ServerFixture.await(flooding, frame -> true);
            ServerFixture.await(honest, frame -> true);
            for (int id = 1; id <= 20; id++) {
                for (int i = 0; i < 10; i++) {
                    flooding.getOutputStream()
                            .write(new BinaryFrames()
                                    .encode(Request.report(
                                            seen, i, 0, new Report(id + "-" + i, id, Outcome.ACTED, 0))));
                }
                rig.alert(id);
                assertThat(ServerFixture.await(honest, Frame::isAlert).alertId())
                        .isEqualTo(id);
            }
            assertThat(rig.server.controllers()).hasSizeLessThanOrEqualTo(Controllers.LIMIT);
        }
    }

    @Test
    void evenAValidCommandDoesNothingInTheBodyOfAPost() throws IOException {
        try (ServerFixture rig = new ServerFixture(LOCAL);
                Socket browser = rig.connect()) {
            byte[] command = command(browser, Request.Type.DISARM);
            String head = String.format(Locale.ROOT, "%-124s\r\n\r\n", "POST / HTTP/1.1\r\nContent-Length: 128");
            browser.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
            browser.getOutputStream().write(command);

            for (int i = 0; i < 8; i++) {
                assertThat(ServerFixture.await(browser, frame -> true).status()).isEqualTo(ServerFixture.ARMED);
            }
        }
    }

    @Test
    void warnsOfAnOpenPortWithoutAKeyAndKeepsUdpOnLoopbackUntilThen() throws IOException {
        InetAddress elsewhere = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1});

        assertThat(new AlertSettings(Ports.ANY, elsewhere, Optional.empty(), List.of(), false, false).notices())
                .singleElement()
                .asString()
                .contains("WARNING", "forge", "--key-file");
        assertThatThrownBy(() -> ServerFixture.settings(Optional.empty(), new InetSocketAddress(elsewhere, 7480)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--bind");
    }

    private static byte[] command(Socket socket, Request.Type type) throws IOException {
        Frame seen = ServerFixture.await(socket, frame -> true);
        return new BinaryFrames().encode(new Request(type, seen.runId(), seen.sentUs(), 1));
    }

    private static CommandResult resultOf(Socket socket, byte[] command) throws IOException {
        socket.getOutputStream().write(command);
        Optional<CommandResult> result = Optional.empty();
        while (result.isEmpty() && !Thread.currentThread().isInterrupted()) {
            result = BinaryFrames.result(socket.getInputStream().readNBytes(BinaryFrames.LENGTH));
        }
        return result.orElseThrow();
    }
}
