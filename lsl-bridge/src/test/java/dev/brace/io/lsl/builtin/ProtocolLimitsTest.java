package dev.brace.io.lsl.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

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
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tests each limit in the manual at its value and just past it, over real sockets. */
@Timeout(60)
class ProtocolLimitsTest {
    private static final int MIB = 1 << 20;

    private final LslSettings settings = StreamFixtures.isolatedSettings();
    private final Lsl lsl = new BuiltInLsl(settings);
    private final QueueingInletListener received = new QueueingInletListener();

    @AfterEach
    void close() {
        lsl.close();
    }

    @Test
    void aStreamMayHave4096ChannelsAndNoMore() throws Exception {
        Outlet outlet = lsl.outlet(StreamFixtures.eeg("wide", SampleFormat.INT8, 4096));
        lsl.inlet(outlet.info(), received);
        QueueingInletListener.next(received.connections);
        outlet.push(1, new double[4096]);
        assertThat(QueueingInletListener.next(received.samples).values()).hasSize(4096);
        assertThatThrownBy(() -> lsl.outlet(StreamFixtures.eeg("wider", SampleFormat.INT8, 4097)))
                .hasMessageContaining("1 to 4096");
    }

    @Test
    void aDescriptionMayHave4MibAndNoMore() throws Exception {
        StreamInfo stream = StreamInfo.markers("m", "");
        String xml = stream.toXml();
        String full = xml + " ".repeat(4 * MIB - xml.length());
        assertThat(StreamInfo.fromXml(full).name()).isEqualTo("m");
        assertThatThrownBy(() -> StreamInfo.fromXml(full + " ")).hasMessageContaining("4 MiB");
        try (ServerSocket server = new ServerSocket(0, 1, AddressPolicy.LOOPBACK)) {
            InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
            InletConnection connection = new InletConnection(
                    new StreamEndpoint(stream, address, address), new InletDispatcher(received, lsl::nowS), lsl::nowS);
            CompletableFuture<Throwable> ended =
                    CompletableFuture.supplyAsync(() -> catchThrowable(() -> connection.run(null)));
            try (Socket source = server.accept()) {
                source.getOutputStream().write((full + " ").getBytes(StandardCharsets.UTF_8));
                assertThat(ended.get()).hasMessageContaining("4 MiB");
            }
        }
    }

    @Test
    void aDescriptionMayBe32LevelsDeepAndNoMore() {
        IntFunction<String> deep = levels -> StreamInfo.markers("m", "")
                .toXml()
                .replace("</info>", "<a>".repeat(levels - 1) + "</a>".repeat(levels - 1) + "</info>");
        assertThat(StreamInfo.fromXml(deep.apply(32)).name()).isEqualTo("m");
        assertThatThrownBy(() -> StreamInfo.fromXml(deep.apply(33))).hasMessageContaining("32 levels");
    }

    @Test
    void theTextsOfAMarkerMayHave1MibAndNoMore() throws Exception {
        Outlet outlet = lsl.outlet(StreamFixtures.eeg("m", SampleFormat.STRING, 2));
        lsl.inlet(outlet.info(), received);
        QueueingInletListener.next(received.connections);
        String half = "é".repeat(MIB / 4);
        assertThatThrownBy(() -> outlet.pushMarker(1, half, half + "x")).hasMessageContaining("1 MiB");
        outlet.pushMarker(2, half, half);
        assertThat(QueueingInletListener.next(received.markers))
                .isEqualTo(new QueueingInletListener.MarkerSample(2, List.of(half, half)));
    }

    @Test
    void aHandshakeMayHave8KibAndNoMore() throws Exception {
        int port = publish();
        IntFunction<String> request = bytes -> "LSL:streamfeed/110\r\nX: " + "x".repeat(bytes - 27) + "\r\n\r\n";
        assertThat(request.apply(8192)).hasSize(8192);
        assertThat(isAnswered(port, request.apply(8192))).isTrue();
        assertThat(isAnswered(port, request.apply(8193))).isFalse();
    }

    @Test
    void aQueryMayHave2048CharactersAndNoMore() throws Exception {
        int port = publish();
        IntFunction<String> request = chars -> "LSL:shortinfo\r\nname!='" + "x".repeat(chars - 8) + "'\r\n";
        assertThat(isAnswered(port, request.apply(2048))).isTrue();
        assertThat(isAnswered(port, request.apply(2049))).isFalse();
    }

    @Test
    void anOutletFeeds64ConnectionsAndNoMore() throws Exception {
        int port = publish();
        String request = "LSL:streamfeed/110\r\n\r\n";
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < 64; i++) {
                sockets.add(new Socket(AddressPolicy.LOOPBACK, port));
                assertThat(isAnswered(sockets.get(i), request)).isTrue();
            }
            assertThat(isAnswered(port, request)).isFalse();
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void aConnectionWithoutACompleteRequestIsClosed() throws Exception {
        assertThat(isAnswered(publish(), "LSL:stream")).isFalse();
    }

    /** Publishes a stream, and returns its data port. */
    private int publish() throws IOException {
        lsl.outlet(StreamInfo.markers("m", ""));
        try (DatagramSocket socket = new DatagramSocket(0, AddressPolicy.LOOPBACK)) {
            socket.setSoTimeout(20_000);
            byte[] search =
                    new Datagrams.Search("", socket.getLocalPort(), "1").text().getBytes(StandardCharsets.UTF_8);
            socket.send(new DatagramPacket(
                    search,
                    search.length,
                    AddressPolicy.LOOPBACK,
                    settings.ports().discovery()));
            DatagramPacket reply = new DatagramPacket(new byte[4096], 4096);
            socket.receive(reply);
            String text = new String(reply.getData(), 0, reply.getLength(), StandardCharsets.UTF_8);
            return (int)
                    InfoXml.parse(Datagrams.Answer.parse(text).orElseThrow().xml())
                            .number("v4data_port");
        }
    }

    private static boolean isAnswered(int port, String request) throws IOException {
        try (Socket socket = new Socket(AddressPolicy.LOOPBACK, port)) {
            return isAnswered(socket, request);
        }
    }

    /** Returns false when the outlet closes the connection instead of answering. */
    private static boolean isAnswered(Socket socket, String request) throws IOException {
        socket.setSoTimeout(30_000);
        try {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return socket.getInputStream().read() >= 0;
        } catch (SocketException reset) {
            return false;
        }
    }
}
