package dev.brace.app.server;

import dev.brace.app.wire.BinaryFrames;
import dev.brace.app.wire.Frame;
import dev.brace.app.wire.JsonFrames;
import dev.brace.app.wire.Kind;
import dev.brace.app.wire.Status;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.lsl.Lsl;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The three listening ports, and the thread that sends frames.
 *
 * <p>Waking a selector takes a lock, which the detector thread must not. So the sender thread drives Netty's event loop
 * by hand and parks between turns: an alert unparks it and is written at once, one hop from the decision. The price is
 * that a new connection waits for the next turn. HTTP has a thread of its own, so that a scrape delays no alert.
 */
public final class AlertServer implements AutoCloseable {
    /** The name of the LSL stream that carries the alerts. */
    public static final String MARKER_STREAM = "Brace alerts";

    private static final long TURN_NS = 10_000_000;
    private static final long CLOSE_LIMIT_MS = 2000;
    /** What may pile up for one subscriber: in the kernel, then in Netty. */
    private static final int SEND_BUFFER_BYTES = 16_384;

    private static final WriteBufferWaterMark BACKLOG = new WriteBufferWaterMark(8192, 8192);

    private final Thread sender = new DefaultThreadFactory("brace-sender", true).newThread(this::send);
    private final ManualIoEventLoop loop = new ManualIoEventLoop(sender, NioIoHandler.newFactory());
    private final EventLoopGroup web =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("brace-http", true), NioIoHandler.newFactory());
    private final AtomicLong overflowed = new AtomicLong();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final Broadcaster broadcaster;
    private final AlertQueue queue;
    private final Subscribers binary;
    private final Subscribers json;
    private final Ports ports;
    private final @Nullable Witnesses witnesses;
    private volatile boolean closing;

    /** Listens on loopback, with nobody watching. */
    public AlertServer(Ports wanted, LongFunction<Status> statusAt, Duration maxAge, PrometheusMeterRegistry metrics) {
        this(AlertSettings.local(wanted), statusAt, maxAge, metrics, null);
    }

    /**
     * Listens on loopback and starts the heartbeats.
     *
     * @param statusAt the status at a {@link System#nanoTime()}; asked on the sender thread, so it must not block
     * @param maxAge an alert whose sample is older than this is withheld
     * @throws BadInputException if a port is taken
     */
    public AlertServer(
            AlertSettings settings,
            LongFunction<Status> statusAt,
            Duration maxAge,
            PrometheusMeterRegistry metrics,
            Lsl lsl,
            Consumer<String> log,
            Observer observer) {
        this(settings, statusAt, maxAge, metrics, new Witnesses(lsl, observer, log, metrics));
    }

    private AlertServer(
            AlertSettings settings,
            LongFunction<Status> statusAt,
            Duration maxAge,
            PrometheusMeterRegistry metrics,
            @Nullable Witnesses witnesses) {
        this.witnesses = witnesses;
        Ports wanted = settings.ports();
        broadcaster = new Broadcaster(System::nanoTime, statusAt, maxAge, this::publish, metrics);
        queue = new AlertQueue(broadcaster::alert);
        binary = new Subscribers("binary", new BinaryFrames()::encode, broadcaster::greeting, metrics);
        json = new Subscribers("json", AlertServer::jsonLine, broadcaster::greeting, metrics);
        FunctionCounter.builder("brace.alerts.withheld", overflowed, AtomicLong::get)
                .tag("why", "queue_full")
                .register(metrics);
        sender.start();
        try {
            ports = new Ports(
                    listen(forSubscribers(), binary, wanted.binary(), "--port"),
                    listen(forSubscribers(), json, wanted.json(), "--json-port"),
                    listen(
                            new ServerBootstrap().group(web),
                            MetricsPage.serving(metrics),
                            wanted.http(),
                            "--http-port"));
            if (witnesses != null && settings.markers()) {
                witnesses.publishMarkers(ports.binary());
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The ports in use. */
    public Ports ports() {
        return ports;
    }

    /** What subscribers were last told. */
    public Status status() {
        return broadcaster.announced();
    }

    /** What stopped the sender thread, if anything has. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure.getNow(null));
    }

    /**
     * Hands an alert to the sender thread without blocking, locking or allocating. For one thread only.
     *
     * @param sampledNs the {@link System#nanoTime()} at which the sample stamped {@code timeS} was taken
     */
    public void alert(Kind kind, double timeS, float confidence, int sensors, long sampledNs) {
        if (!queue.offer(kind, timeS, confidence, sensors, sampledNs)) {
            overflowed.incrementAndGet();
        }
        LockSupport.unpark(sender);
    }

    /** Sends a last {@code disarmed} frame and closes every connection. */
    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(sender);
        web.shutdownGracefully(0, CLOSE_LIMIT_MS, TimeUnit.MILLISECONDS).awaitUninterruptibly(CLOSE_LIMIT_MS);
        try {
            sender.join(CLOSE_LIMIT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (witnesses != null) {
            witnesses.close();
        }
    }

    private void send() {
        try {
            while (!closing) {
                queue.drain();
                long untilHeartbeatNs = broadcaster.tick();
                loop.runNow();
                // Anything above that parked would have used up an alert's wake-up.
                queue.drain();
                LockSupport.parkNanos(Math.min(untilHeartbeatNs, TURN_NS));
            }
            queue.drain();
            broadcaster.farewell();
        } catch (Exception | Error e) {
            failure.complete(e);
        } finally {
            var stopped = loop.shutdownGracefully(0, CLOSE_LIMIT_MS, TimeUnit.MILLISECONDS);
            while (!stopped.isDone()) {
                loop.runNow();
            }
        }
    }

    private void publish(Frame frame) {
        binary.send(frame);
        json.send(frame);
        if (witnesses != null) {
            witnesses.sent(frame);
        }
    }

    private ServerBootstrap forSubscribers() {
        return new ServerBootstrap()
                .group(loop)
                .childOption(ChannelOption.TCP_NODELAY, true)
                // A subscriber has nothing to say, and may close its sending side.
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG);
    }

    private static int listen(ServerBootstrap bootstrap, ChannelHandler handler, int port, String flag) {
        ChannelFuture bound = bootstrap
                .channel(NioServerSocketChannel.class)
                .childHandler(handler)
                .bind(InetAddress.getLoopbackAddress(), port)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new BadInputException(
                    "cannot listen on port " + port + " (" + bound.cause().getMessage()
                            + "). Stop the program that has the port in use, which may be another Brace, or choose another with "
                            + flag + ".",
                    bound.cause());
        }
        return ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    private static byte[] jsonLine(Frame frame) {
        return (JsonFrames.encode(frame) + '\n').getBytes(StandardCharsets.US_ASCII);
    }
}
