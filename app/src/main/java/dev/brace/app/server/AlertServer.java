package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Kind;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.Status;
import dev.brace.io.lsl.Lsl;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * The three listening ports, the UDP targets, and the thread that sends frames.
 *
 * <p>Waking a selector takes a lock, which the detector thread must not. So the sender thread drives Netty's event loop
 * by hand and parks between turns: an alert unparks it and is written at once, one hop from the decision. The price is
 * that a new connection waits for the next turn. HTTP has a thread of its own, so that a scrape delays no alert.
 */
public final class AlertServer implements AutoCloseable {
    /** The name of the LSL stream that carries the alerts. */
    public static final String MARKER_STREAM = "Brace alerts";

    private static final long TURN_NS = 10_000_000;
    private static final long GIVE_WAY_NS = 200_000;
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
    private final FrameSequencer broadcaster;
    private final AlertQueue queue;
    private final CommandAuthorizer gate;
    private final List<UdpTarget> udp = new ArrayList<>();
    private final Subscribers binary;
    private final Subscribers json;
    private final Ports ports;
    private final AlertFanOut witnesses;
    private volatile HttpHandler site = HttpHandler.NONE;
    private volatile boolean closing;

    /**
     * Listens and starts the heartbeats.
     *
     * @param statusAt the status at a {@link System#nanoTime()}; asked on the sender thread, so it must not block
     * @param maxAge an alert whose sample is older than this is withheld
     * @param log takes lines for the operator, on a thread of its own
     * @throws BadInputException if a port is taken, or an address cannot be used
     */
    public AlertServer(
            AlertSettings settings,
            LongFunction<Status> statusAt,
            Duration maxAge,
            PrometheusMeterRegistry metrics,
            Lsl lsl,
            Consumer<String> log,
            FrameListener observer) {
        witnesses = new AlertFanOut(lsl, observer, log, metrics);
        Ports wanted = settings.ports();
        Optional<SharedKey> key = settings.key();

        broadcaster = new FrameSequencer(System::nanoTime, statusAt, maxAge, settings.disarmed(), this::publish, metrics);
        queue = new AlertQueue(broadcaster::alert);
        gate = new CommandAuthorizer(key.isPresent(), broadcaster, witnesses::nowS, witnesses::log, metrics);
        binary = Subscribers.binary(key, gate, metrics);
        json = Subscribers.json(key, gate, metrics);
        FunctionCounter.builder("brace.alerts.withheld", overflowed, AtomicLong::get)
                .tag("why", "queue_full")
                .register(metrics);
        try {
            try {
                settings.udp().forEach(address -> udp.add(new UdpTarget(address, key, gate, metrics)));
            } finally {
                // Even after a failure, since it is this thread that closes the sockets.
                sender.start();
            }
            ServerBootstrap http = new ServerBootstrap().group(web).childHandler(HttpPort.serving(metrics, () -> site));
            ports = new Ports(
                    ListeningPorts.open(serving(binary), settings.bind(), wanted.binary(), "--port"),
                    ListeningPorts.open(serving(json), settings.bind(), wanted.json(), "--json-port"),
                    ListeningPorts.open(http, settings.bind(), wanted.http(), "--http-port"));
            settings.notices().forEach(witnesses::log);
            if (settings.markers()) {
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

    /** Serves this on the HTTP port from now on. */
    public void host(HttpHandler newSite) {
        site = newSite;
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
     * Hands an alert to the sender thread without blocking, locking or allocating.
     *
     * @param sampledNs the {@link System#nanoTime()} at which the sample stamped {@code timeS} was taken
     */
    public void alert(Kind kind, double timeS, float confidence, int sensors, long sampledNs) {
        if (!queue.offer(kind, timeS, confidence, sensors, sampledNs)) {
            overflowed.incrementAndGet();
        }
        LockSupport.unpark(sender);
    }

    /**
     * Lets alerts out whenever the daemon can see. Each command is for any thread, and trusts its caller.
     *
     * @param who gave the command, for the log
     * @return a heartbeat as of just after the command; it fails if the server has closed, or has not got to it in 2 s
     */
    public CompletableFuture<Frame> arm(String who) {
        return command(() -> gate.command(Request.Type.ARM, who));
    }

    /**
     * Arms unless {@link #disarms()} has passed this count. The sender compares them, so no disarming slips between.
     */
    public CompletableFuture<Frame> armUnlessDisarmed(String who, long disarms) {
        return command(() -> gate.disarms() > disarms ? gate.greeting() : gate.command(Request.Type.ARM, who));
    }

    /** From the moment that this completes, no real alert leaves until {@link #arm}. */
    public CompletableFuture<Frame> disarm(String who) {
        return command(() -> gate.command(Request.Type.DISARM, who));
    }

    /** How many commands to disarm there have been, from anywhere. */
    public long disarms() {
        return gate.disarms();
    }

    /** Sends an alert of the kind {@code test}, in any state. */
    public CompletableFuture<Frame> testAlert(String who) {
        return command(() -> gate.command(Request.Type.TEST, who));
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
        witnesses.close();
    }

    private CompletableFuture<Frame> command(Supplier<Frame> order) {
        if (closing) {
            return CompletableFuture.failedFuture(new RejectedExecutionException("the daemon is stopping"));
        }
        // One that has timed out is never carried out later.
        CompletableFuture<Frame> done =
                CompletableFuture.supplyAsync(() -> obey(order), loop).orTimeout(CLOSE_LIMIT_MS, TimeUnit.MILLISECONDS);
        // What the caller chains on must not run on the sender thread.
        return done.thenApplyAsync(frame -> frame);
    }

    private Frame obey(Supplier<Frame> order) {
        if (closing) {
            throw new RejectedExecutionException("the daemon is stopping");
        }
        return order.get();
    }

    private void send() {
        try {
            while (!closing) {
                if (queue.drain()) {
                    // A subscriber on this machine has just been woken, perhaps for this very core.
                    LockSupport.parkNanos(GIVE_WAY_NS);
                    queue.drain();
                }
                long parkNs = Math.min(broadcaster.tick(), TURN_NS);
                loop.runNow();
                for (UdpTarget target : udp) {
                    parkNs = Math.min(parkNs, TimeUnit.MICROSECONDS.toNanos(target.tick(broadcaster.nowUs())));
                }
                witnesses.tell();
                // Anything above that parked would have used up an alert's wake-up.
                if (queue.isEmpty()) {
                    LockSupport.parkNanos(parkNs);
                }
            }
            queue.drain();
            broadcaster.farewell();
            witnesses.tell();
        } catch (Exception | Error e) {
            failure.complete(e);
        } finally {
            udp.forEach(UdpTarget::close);
            var stopped = loop.shutdownGracefully(0, CLOSE_LIMIT_MS, TimeUnit.MILLISECONDS);
            while (!stopped.isDone()) {
                loop.runNow();
            }
        }
    }

    private void publish(Frame frame) {
        for (UdpTarget target : udp) {
            target.send(frame);
        }
        binary.send(frame);
        json.send(frame);
        witnesses.sent(frame);
    }

    private ServerBootstrap serving(Subscribers subscribers) {
        return new ServerBootstrap()
                .group(loop)
                .childHandler(subscribers)
                .childOption(ChannelOption.TCP_NODELAY, true)
                // A subscriber with nothing to say may close its sending side.
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
                // One request a turn, so that no flood of them holds up the sender.
                .childOption(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(BinaryFrames.LENGTH).maxMessagesPerRead(1))
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG);
    }
}
