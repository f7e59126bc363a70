package dev.brace.io.lsl.builtin;

import static dev.brace.io.lsl.QueueingInletListener.next;
import static dev.brace.io.lsl.StreamFixtures.eeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.Lsl;
import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.QueueingInletListener;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamFixtures;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;
import dev.brace.io.lsl.wire.Datagrams;
import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.InletRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tests the built-in back end against misbehaving peers, which plain sockets simulate. */
@Timeout(60)
class MisbehavingPeersTest {
    private final LslSettings settings = StreamFixtures.isolatedSettings();
    private final Lsl lsl = new BuiltInLsl(settings);
    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final QueueingInletListener received = new QueueingInletListener();
    private final StreamInfo stream = eeg("amp", SampleFormat.DOUBLE64, 64);

    @AfterEach
    void close() {
        lsl.close();
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }

    /**
     * Runs a connection to the server with the given clock port. The future completes with the reason the connection
     * ended.
     */
    private CompletableFuture<String> connect(ServerSocket data, int clockPort) {
        StreamEndpoint endpoint = new StreamEndpoint(
                stream,
                (InetSocketAddress) data.getLocalSocketAddress(),
                new InetSocketAddress(AddressPolicy.LOOPBACK, clockPort));
        return CompletableFuture.supplyAsync(() -> {
            try {
                new InletConnection(endpoint, new InletDispatcher(received, lsl::nowS), lsl::nowS).run(loop);
                return "";
            } catch (IOException | InterruptedException e) {
                return e.getMessage();
            }
        });
    }

    /** Serves the description, and a feed of one sample. */
    private Socket serve(ServerSocket data) throws IOException {
        try (Socket info = data.accept()) {
            info.getInputStream().readNBytes("LSL:fullinfo\r\n".length());
            info.getOutputStream().write(stream.toXml().getBytes(StandardCharsets.UTF_8));
        }
        Socket feed = data.accept();
        ByteBuf out = Unpooled.buffer();
        Handshake.answer(new InletRequest.StreamFeed("", 110, ByteOrder.BIG_ENDIAN), stream, out)
                .orElseThrow()
                .write(out, 5, new double[64]);
        out.readBytes(feed.getOutputStream(), out.readableBytes());
        return feed;
    }

    /** Returns the outlet's answer to a search sent only to the shared port, as liblsl sends it. */
    private InfoXml searchFor(String name) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, AddressPolicy.LOOPBACK)) {
            socket.setSoTimeout(20_000);
            for (String text :
                    List.of("junk", new Datagrams.Search("name='" + name + "'", socket.getLocalPort(), "1").text())) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                socket.send(new DatagramPacket(
                        bytes,
                        bytes.length,
                        AddressPolicy.LOOPBACK,
                        settings.ports().discovery()));
            }
            DatagramPacket reply = new DatagramPacket(new byte[4096], 4096);
            socket.receive(reply);
            String text = new String(reply.getData(), 0, reply.getLength(), StandardCharsets.UTF_8);
            return InfoXml.parse(Datagrams.Answer.parse(text).orElseThrow().xml());
        }
    }

    @Test
    void aSourceThatNeverDescribesItselfTimesOut() throws Exception {
        try (ServerSocket silentServer = new ServerSocket(0, 5, AddressPolicy.LOOPBACK)) {
            assertThat(connect(silentServer, 0).get()).contains("does not answer");
        }
    }

    @Test
    void withUdpBlockedSamplesFlowUncorrected() throws Exception {
        try (ServerSocket data = new ServerSocket(0, 5, AddressPolicy.LOOPBACK);
                DatagramSocket unresponsive = new DatagramSocket(0, AddressPolicy.LOOPBACK)) {
            CompletableFuture<String> ended = connect(data, unresponsive.getLocalPort());
            try (Socket feed = serve(data)) {
                assertThat(next(received.samples).timeS()).isEqualTo(5);
                assertThat(received.offsets).isEmpty();
                feed.getOutputStream().write(9);
                assertThat(ended.get()).contains("not a sample");
            }
        }
    }

    @Test
    void lostProbesDoNotLeaveTheFirstSampleUncorrected() throws Exception {
        try (ServerSocket data = new ServerSocket(0, 5, AddressPolicy.LOOPBACK);
                DatagramSocket clock = new DatagramSocket(0, AddressPolicy.LOOPBACK)) {
            connect(data, clock.getLocalPort());
            new Thread(() -> echoAfter(clock, 6)).start();
            try (Socket feed = serve(data)) {
                assertThat(next(received.samples).timeS()).isCloseTo(1005, within(0.1));
            }
        }
    }

    /** Simulates a clock that is 1000 s behind and misses the first probes, until its socket is closed. */
    private void echoAfter(DatagramSocket clock, int missed) {
        try {
            for (int i = 0; !clock.isClosed(); i++) {
                DatagramPacket packet = new DatagramPacket(new byte[256], 256);
                clock.receive(packet);
                String text = new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8);
                double nowS = lsl.nowS() - 1000;
                String echo = new Datagrams.Echo(Datagrams.Probe.parse(text).orElseThrow(), nowS, nowS).text();
                if (i >= missed) {
                    packet.setData(echo.getBytes(StandardCharsets.UTF_8));
                    clock.send(packet);
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    @Test
    void aSourceWhoseDataAndClockStopIsReportedLost() throws Exception {
        Outlet clock = lsl.outlet(stream);
        try (ServerSocket data = new ServerSocket(0, 5, AddressPolicy.LOOPBACK)) {
            CompletableFuture<String> ended =
                    connect(data, (int) searchFor("amp").number("v4service_port"));
            try (Socket feed = serve(data)) {
                next(received.offsets);
                clock.close();
                assertThat(ended.get()).contains("does not answer");
            }
        }
    }

    @Test
    void aStalledConsumerIsDisconnectedWithoutAffectingOthers() throws Exception {
        Outlet outlet = lsl.outlet(stream);
        try (Socket stalled =
                new Socket(AddressPolicy.LOOPBACK, (int) searchFor("amp").number("v4data_port"))) {
            stalled.getOutputStream().write(Handshake.request(outlet.info()).getBytes(StandardCharsets.UTF_8));
            assertThat(outlet.awaitConsumer(Duration.ofSeconds(20))).isTrue();
            lsl.inlet(outlet.info(), received);
            next(received.connections);
            for (int block = 0; block < 80; block++) {
                IntStream.range(0, 1000).forEach(i -> outlet.push(i, new double[64]));
                for (int i = 0; i < 1000; i++) {
                    next(received.samples);
                }
            }
            assertThat(stalled.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isLessThan(80_000L * 512);
            assertThat(received.losses).isEmpty();
        }
    }

    @Test
    void aSearchOnTheSharedPortReachesEveryProgram() throws Exception {
        try (Lsl other = new BuiltInLsl(settings)) {
            lsl.outlet(stream);
            other.outlet(StreamInfo.markers("events", ""));
            assertThat(List.of(
                            searchFor("amp").field("type"), searchFor("events").field("type")))
                    .containsExactly("EEG", "Markers");
        }
    }

    @Test
    void byDefaultEverySocketIsOnLoopback() {
        LslSockets sockets = new LslSockets(settings, loop);
        LslSockets.DatagramListener unresponsive = (socket, text, sender) -> {};
        assertThat(List.of(
                        sockets.openTcpServer(LslSockets::close),
                        sockets.openUdp(unresponsive),
                        sockets.openUdp(unresponsive),
                        sockets.openDiscoveryUdp(unresponsive).orElseThrow()))
                .allMatch(socket ->
                        ((InetSocketAddress) socket.localAddress()).getAddress().isLoopbackAddress());
        assertThat(sockets.addressPolicy().interfaces()).isEmpty();
    }

    @Test
    void namingAPeerAllowsOnlyThatPeer() {
        AddressPolicy policy = new AddressPolicy(settings.withPeers(List.of("192.0.2.1")));
        assertThat(policy.allows(new InetSocketAddress("192.0.2.1", 0).getAddress()))
                .isTrue();
        assertThat(policy.allows(new InetSocketAddress("192.0.2.2", 0).getAddress()))
                .isFalse();
    }
}
