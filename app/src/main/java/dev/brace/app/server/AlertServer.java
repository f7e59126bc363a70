package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import dev.brace.app.protocol.Status;
import dev.brace.io.lsl.Lsl;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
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
import java.util.function.Supplier;

/**
 * The three listening ports, the UDP targets, and the thread that sends frames.
 *
 * <p>Waking a selector takes a lock, which the detector thread must not. So the sender thread drives Netty's event loop
 * by hand and parks between turns: an alert unparks it and is written at once, one hop from the decision. The price is
 * that a new connection or a request waits for the next turn. HTTP has a thread of its own, so that a scrape delays no
 * alert.
 */
public final class AlertServer implements AutoCloseable {
    /** The name of the LSL stream that carries the alerts. */
    public static final String MARKER_STREAM = "Brace alerts";

    private static final long TURN_NS = 10_000_000;
    private static final long YIELD_NS = 200_000;
    private static final long CLOSE_LIMIT_MS = 2000;
    /** A slow subscriber's backlog is limited to this in the kernel, and then to the water mark in Netty. */
    private static final int SEND_BUFFER_BYTES = 16_384;

    private static final WriteBufferWaterMark BACKLOG = new WriteBufferWaterMark(8192, 8192);

    private final Thread sender = new DefaultThreadFactory("brace-sender", true).newThread(this::send);
    private final ManualIoEventLoop loop = new ManualIoEventLoop(sender, NioIoHandler.newFactory());
    private final EventLoopGroup web =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("brace-http", true), NioIoHandler.newFactory());
    private final AtomicLong overflowed = new AtomicLong();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final Clock clock;
    private final FrameSequencer sequencer;
    private final AlertQueue queue;
    private final CommandAuthorizer authorizer;
    private final Controllers controllers;
    private final ControllerMetrics controllerMetrics;
    private final Optional<DisarmKeeper> disarmKeeper;
    private final List<UdpTarget> udp = new ArrayList<>();
    private final Subscribers binary;
    private final Subscribers json;
    private final Ports ports;
    private final AlertFanOut fanOut;
    private volatile HttpHandler httpHandler = HttpHandler.NONE;
    private volatile boolean closing;
    private long lastSentUs;

    /**
     * Listens and starts the heartbeats.
     *
     * @param maxAge an alert whose sample is older than this is withheld
     * @param log takes lines for the operator, on a thread of its own
     * @throws BadInputException if a port is taken, or an address cannot be used
     */
    public AlertServer(
            AlertSettings settings,
            StatusSource source,
            Clock clock,
            Duration maxAge,
            PrometheusMeterRegistry metrics,
            Lsl lsl,
            Consumer<String> log,
            FrameListener listener) {
        this.clock = clock;
        fanOut = new AlertFanOut(lsl, listener, log, metrics);
        Ports wanted = settings.ports();
        Optional<SharedKey> key = settings.key();

        sequencer =
                new FrameSequencer(clock::nowNs, source::statusAt, maxAge, settings.disarmed(), this::publish, metrics);
        queue = new AlertQueue(sequencer::alert);
        disarmKeeper = settings.disarmFile().map(file -> new DisarmKeeper(file, fanOut::log, metrics));
        authorizer = new CommandAuthorizer(key.isPresent(), sequencer, fanOut::nowS, fanOut::log, this::keep, metrics);
        controllerMetrics = new ControllerMetrics(metrics, listener);
        controllers = new Controllers(settings.requiredControllers(), controllerMetrics, fanOut::log);
        RequestHandler requests =
                new RequestHandler(key, authorizer, controllers, sequencer::nowUs, this::sendWaitingAlerts);
        binary = Subscribers.binary(key, requests, metrics);
        json = Subscribers.json(key, source, requests, metrics);
        if (settings.disarmed()) {
            keep(true);
        }
        FunctionCounter.builder("brace.alerts.withheld", overflowed, AtomicLong::get)
                .tag("why", "queue_full")
                .register(metrics);
        try {
            try {
                settings.udp().forEach(address -> udp.add(new UdpTarget(address, key, requests, metrics)));
            } finally {
                // Even after a failure, since it is this thread that closes the sockets.
                sender.start();
            }
            ServerBootstrap http =
                    new ServerBootstrap().group(web).childHandler(HttpPort.serving(metrics, () -> httpHandler));
            ports = new Ports(
                    ListeningPorts.open(serving(binary), settings.bind(), wanted.binary(), "--port"),
                    ListeningPorts.open(serving(json), settings.bind(), wanted.json(), "--json-port"),
                    ListeningPorts.open(http, settings.bind(), wanted.http(), "--http-port"));
            settings.notices().forEach(fanOut::log);
            if (settings.markers()) {
                fanOut.publishMarkers(ports.binary());
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public Ports ports() {
        return ports;
    }

    /** Sets what the HTTP port serves besides the metrics. */
    public void setHttpHandler(HttpHandler handler) {
        httpHandler = handler;
    }

    /** Returns the status that subscribers were last sent. */
    public Status status() {
        return sequencer.announced();
    }

    /** Returns the controllers that have given their names or are required. */
    public List<ControllerStatus> controllers() {
        return controllers.statuses();
    }

    /** Returns what stopped the sender thread, if anything has. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure.getNow(null));
    }

    /**
     * Hands an alert to the sender thread without blocking, locking or allocating.
     * @param kind {@code NONE} says that the EEG did not confirm the latest perturbation
     * @param bodyState a packed {@link BodyState}
     * @param sampledNs the clock's time at which the sample stamped {@code timeS} was taken
     */
    public void alert(AlertKind kind, double timeS, float confidence, int sensors, long bodyState, long sampledNs) {
        if (!queue.offer(kind, timeS, confidence, sensors, bodyState, sampledNs)) {
            overflowed.incrementAndGet();
        }
        LockSupport.unpark(sender);
    }

    /**
     * Allows alerts whenever an input is deciding. Any thread may call the command methods, and they trust their
     * caller.
     *
     * @param who who gave the command, for the log
     * @return a heartbeat from just after the command; it fails if the server has closed or takes more than 2 s
     */
    public CompletableFuture<Frame> arm(String who) {
        return command(() -> authorizer.command(Request.Type.ARM, who));
    }

    /**
     * Arms unless {@link #disarms()} has passed this count. The sender thread compares the counts, so no disarm can
     * come in between.
     */
    public CompletableFuture<Frame> armUnlessDisarmed(String who, long disarms) {
        return command(() ->
                authorizer.disarms() > disarms ? authorizer.greeting() : authorizer.command(Request.Type.ARM, who));
    }

    /** From the moment that this completes, no real alert leaves until {@link #arm}. */
    public CompletableFuture<Frame> disarm(String who) {
        return command(() -> authorizer.command(Request.Type.DISARM, who));
    }

    /** Returns the number of disarm commands so far, from any source. */
    public long disarms() {
        return authorizer.disarms();
    }

    /** Sends an alert of the kind {@code test}, in any state. */
    public CompletableFuture<Frame> testAlert(String who) {
        return command(() -> authorizer.command(Request.Type.TEST, who));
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
        disarmKeeper.ifPresent(DisarmKeeper::close);
        controllerMetrics.close();
        fanOut.close();
    }

    private CompletableFuture<Frame> command(Supplier<Frame> action) {
        if (closing) {
            return CompletableFuture.failedFuture(new RejectedExecutionException("the daemon is stopping"));
        }
        // A command that has timed out is never carried out later.
        CompletableFuture<Frame> done = CompletableFuture.supplyAsync(() -> runUnlessClosing(action), loop)
                .orTimeout(CLOSE_LIMIT_MS, TimeUnit.MILLISECONDS);
        // The caller's continuations must not run on the sender thread.
        return done.thenApplyAsync(frame -> frame);
    }

    private Frame runUnlessClosing(Supplier<Frame> action) {
        if (closing) {
            throw new RejectedExecutionException("the daemon is stopping");
        }
        return action.get();
    }

    private void send() {
        try {
            while (!closing) {
                turn();
            }
            queue.drain();
            sequencer.announceShutdown();
            fanOut.flush();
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

    /** This is a method of its own, because the JIT compiler takes far longer to compile a loop that is running. */
    private void turn() {
        if (queue.drain()) {
            // The sender yields, because a subscriber on this machine has just been woken and may need this core.
            clock.park(YIELD_NS);
            queue.drain();
        }
        long parkNs = Math.min(sequencer.tick(), TURN_NS);
        loop.runNow();
        for (UdpTarget target : udp) {
            parkNs = Math.min(parkNs, TimeUnit.MICROSECONDS.toNanos(target.tick(sequencer.nowUs())));
        }
        controllers.tick(sequencer.nowUs());
        authorizer.tick();
        fanOut.flush();
        if (controllers.anyConnected()) {
            // Reports come soon after a frame, and reading one late would add to its round trip and to the clock's
            // error. So the turns are short at first, and double.
            parkNs = Math.min(parkNs, Math.max(YIELD_NS, 1000 * (sequencer.nowUs() - lastSentUs)));
        }
        // The queue is checked again, because any step above that parked would have used up an alert's wake-up.
        if (queue.isEmpty()) {
            clock.park(parkNs);
        }
    }

    /** Netty would take a failure here for a broken connection, so it stops the sender directly. */
    private void sendWaitingAlerts() {
        try {
            queue.drain();
        } catch (RuntimeException e) {
            failure.complete(e);
            closing = true;
        }
    }

    private void keep(boolean disarmed) {
        disarmKeeper.ifPresent(keeper -> keeper.keep(disarmed));
    }

    private void publish(Frame frame) {
        for (UdpTarget target : udp) {
            target.send(frame);
        }
        binary.send(frame);
        json.send(frame);
        fanOut.sent(frame);
        controllers.sent(frame);
        lastSentUs = frame.sentUs();
    }

    private ServerBootstrap serving(Subscribers subscribers) {
        return new ServerBootstrap()
                .group(loop)
                .childHandler(subscribers)
                .childOption(ChannelOption.TCP_NODELAY, true)
                // A subscriber with nothing to say may close its sending side.
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
                // The sender reads one request in each turn, so that a flood of requests cannot delay it.
                .childOption(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(BinaryFrames.LENGTH).maxMessagesPerRead(1))
                .childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG);
    }
}
