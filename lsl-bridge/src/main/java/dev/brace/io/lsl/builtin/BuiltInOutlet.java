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

/** An outlet: a TCP port for its description and samples, and a UDP port for searches and clock probes. */
final class BuiltInOutlet extends CheckedOutlet {
    private static final int MAX_CONNECTIONS = 64;
    private static final long LINGER_NS = TimeUnit.SECONDS.toNanos(1);
    private static final String HOST = hostName();

    private final StreamInfo stream;
    private final DiscoveryResponder responder;
    private final DoubleSupplier clock;
    private final LslSockets.Receiver receiver = this::hear;
    private final List<OutletConnection> subscribers = new CopyOnWriteArrayList<>();
    private final Channel data;
    private final Channel service;

    /** Null for the moment between opening the ports and knowing their numbers, and once withdrawn. */
    private volatile @Nullable Description description;

    /** What the outlet says about itself. */
    record Description(StreamInfo stream, String shortXml, String fullXml, InfoXml searchable) {}

    BuiltInOutlet(
            StreamInfo wanted, LslSockets network, DiscoveryResponder responder, DoubleSupplier clock, Consumer<Outlet> onClose) {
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
        data = network.tcp(this::accept);
        service = network.udp(receiver);
        Map<String, String> more = Map.of(
                "created_at",
                String.format(Locale.ROOT, "%.6f", clock.getAsDouble()),
                "session_id",
                network.settings().sessionId(),
                "v4address",
                "",
                "v4data_port",
                Integer.toString(LslSockets.port(data)),
                "v4service_port",
                Integer.toString(LslSockets.port(service)),
                "v6address",
                "",
                "v6data_port",
                "0",
                "v6service_port",
                "0");
        String fullXml = InfoXml.write(stream, more, true);
        description = new Description(stream, InfoXml.write(stream, more, false), fullXml, InfoXml.parse(fullXml));
        responder.add(receiver);
    }

    @Override
    public StreamInfo info() {
        return stream;
    }

    @Override
    protected void send(double timeS, double[] values) {
        for (OutletConnection subscriber : subscribers) {
            subscriber.send(timeS, values);
        }
    }

    @Override
    protected void send(double timeS, byte[][] texts) {
        for (OutletConnection subscriber : subscribers) {
            subscriber.send(timeS, texts);
        }
    }

    @Override
    protected boolean hasConsumer() {
        return subscribers.stream().anyMatch(OutletConnection::isFed);
    }

    @Override
    protected void withdraw() {
        description = null;
        responder.remove(receiver);
        LslSockets.close(service);
        LslSockets.close(data);
        long endNs = System.nanoTime() + LINGER_NS;
        data.closeFuture().awaitUninterruptibly(LINGER_NS, TimeUnit.NANOSECONDS);
        subscribers.forEach(OutletConnection::finish);
        subscribers.forEach(subscriber -> subscriber.closeBy(endNs));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // addListener returns the future that it was called on.
    private void accept(SocketChannel channel) {
        Description described = description;
        if (described == null || subscribers.size() >= MAX_CONNECTIONS) {
            LslSockets.close(channel);
            return;
        }
        OutletConnection subscriber = new OutletConnection(channel, described);
        subscribers.add(subscriber);
        channel.pipeline().addLast(subscriber);
        channel.closeFuture().addListener(closed -> subscribers.remove(subscriber));
    }

    private void hear(Channel socket, String text, InetSocketAddress sender) {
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

    /** Java's own way to the name may ask a DNS server, so it comes last. */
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
