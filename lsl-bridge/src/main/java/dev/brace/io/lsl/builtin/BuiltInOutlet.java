package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.InfoXml;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.CheckedOutlet;
import dev.brace.io.lsl.wire.Datagrams;
import dev.brace.io.lsl.wire.StreamQuery;
import io.netty.channel.Channel;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Implements an outlet with a TCP port for its description and samples, and a UDP port for searches and clock probes.
 */
final class BuiltInOutlet extends CheckedOutlet {
    private static final int MAX_CONNECTIONS = 64;
    private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(1);
    private static final String HOST = hostName();

    private final StreamInfo stream;
    private final DiscoveryResponder responder;
    private final DoubleSupplier clock;
    private final LslSockets.DatagramListener datagramListener = this::onDatagram;
    private final List<OutletConnection> connections = new CopyOnWriteArrayList<>();
    private final Channel dataSocket;
    private final Channel serviceSocket;

    /** This is null between opening the ports and knowing their numbers, and after the stream is unpublished. */
    private volatile @Nullable Description description;

    /** Holds the outlet's description in the forms that requests need. */
    record Description(StreamInfo stream, String shortXml, String fullXml, InfoXml searchable) {}

    BuiltInOutlet(
            StreamInfo wanted,
            LslSockets sockets,
            DiscoveryResponder responder,
            DoubleSupplier clock,
            Consumer<Outlet> onClose) {
        super(onClose);
        this.responder = responder;
        this.clock = clock;
        stream = new StreamInfo(
                wanted.spec(),
                wanted.format(),
                wanted.sourceId(),
                UUID.randomUUID().toString(),
                HOST,
                wanted.desc());
        dataSocket = sockets.openTcpServer(this::accept);
        serviceSocket = sockets.openUdp(datagramListener);
        Map<String, String> extraFields = Map.of(
                "created_at",
                String.format(Locale.ROOT, "%.6f", clock.getAsDouble()),
                "session_id",
                sockets.settings().sessionId(),
                "v4address",
                "",
                "v4data_port",
                Integer.toString(LslSockets.port(dataSocket)),
                "v4service_port",
                Integer.toString(LslSockets.port(serviceSocket)),
                "v6address",
                "",
                "v6data_port",
                "0",
                "v6service_port",
                "0");
        String fullXml = InfoXml.write(stream, extraFields, true);
        description =
                new Description(stream, InfoXml.write(stream, extraFields, false), fullXml, InfoXml.parse(fullXml));
        responder.add(datagramListener);
    }

    @Override
    public StreamInfo info() {
        return stream;
    }

    @Override
    protected void send(double timeS, double[] values) {
        for (OutletConnection connection : connections) {
            connection.send(timeS, values);
        }
    }

    @Override
    protected void send(double timeS, byte[][] texts) {
        for (OutletConnection connection : connections) {
            connection.send(timeS, texts);
        }
    }

    @Override
    protected boolean hasConsumer() {
        return connections.stream().anyMatch(OutletConnection::isStreaming);
    }

    @Override
    protected void unpublish() {
        description = null;
        responder.remove(datagramListener);
        LslSockets.close(serviceSocket);
        LslSockets.close(dataSocket);
        long endNs = System.nanoTime() + LINGER_NS;
        dataSocket.closeFuture().awaitUninterruptibly(LINGER_NS, TimeUnit.NANOSECONDS);
        connections.forEach(OutletConnection::finish);
        connections.forEach(connection -> connection.closeBy(endNs));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // addListener returns the future that it was called on.
    private void accept(SocketChannel channel) {
        Description described = description;
        if (described == null || connections.size() >= MAX_CONNECTIONS) {
            LslSockets.close(channel);
            return;
        }
        OutletConnection connection = new OutletConnection(channel, described);
        connections.add(connection);
        channel.pipeline().addLast(connection);
        channel.closeFuture().addListener(closed -> connections.remove(connection));
    }

    private void onDatagram(Channel socket, String text, InetSocketAddress sender) {
        double receivedS = clock.getAsDouble();
        Description described = description;
        if (described == null) {
            return;
        }
        Datagrams.Probe.parse(text)
                .map(probe -> new Datagrams.Echo(probe, receivedS, clock.getAsDouble()))
                .ifPresent(echo -> LslSockets.send(socket, echo.text(), sender.getAddress(), sender.getPort()));
        Datagrams.Search.parse(text)
                .filter(search -> StreamQuery.matches(search.query(), described.searchable))
                .ifPresent(search -> {
                    String answer = new Datagrams.Answer(search.id(), described.shortXml).text();
                    LslSockets.send(socket, answer, sender.getAddress(), search.replyPort());
                });
    }

    /** Java's own look-up may query a DNS server, so it is only the fallback. */
    private static String hostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            try {
                return InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException e) {
                return "localhost";
            }
        }
    }
}
