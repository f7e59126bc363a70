package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.LslSettings;
import dev.brace.io.lsl.Outlet;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.LslBackend;
import dev.brace.io.lsl.backend.ResolvedStream;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** One thread receives all samples and does nothing else; a second serves outlets and searches. */
public final class BuiltInLsl extends LslBackend {
    private final EventLoopGroup receiving = thread("lsl-receive");
    private final EventLoopGroup serving = thread("lsl-serve");
    private final EndpointCache endpoints = new EndpointCache();
    private final DoubleSupplier clock;
    private final LslSockets network;
    private final DiscoveryResponder responder;

    public BuiltInLsl(LslSettings settings) {
        // On Linux this is the clock that liblsl reads.
        this(settings, () -> System.nanoTime() / 1e9);
    }

    /** With a clock of its own, which makes this look like another computer. */
    public BuiltInLsl(LslSettings settings, DoubleSupplier clock) {
        this.clock = clock;
        network = new LslSockets(settings, serving);
        responder = new DiscoveryResponder(network);
    }

    @Override
    public double nowS() {
        return clock.getAsDouble();
    }

    @Override
    protected List<ResolvedStream> search(Duration wait, Predicate<StreamInfo> enough) throws InterruptedException {
        return new StreamSearch(network, endpoints, enough)
                .run(wait).stream()
                        .map(found -> new ResolvedStream(
                                found.stream(), delivery -> new InletConnection(found, delivery, clock).run(receiving)))
                        .toList();
    }

    @Override
    protected Outlet publish(StreamInfo stream, Consumer<Outlet> onClose) {
        return new BuiltInOutlet(stream, network, responder, clock, onClose);
    }

    @Override
    protected void release() {
        for (EventLoopGroup group : List.of(receiving, serving)) {
            var stopped = group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
            if (!group.next().inEventLoop()) {
                stopped.awaitUninterruptibly(2, TimeUnit.SECONDS);
            }
        }
    }

    private static EventLoopGroup thread(String name) {
        return new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    }
}
