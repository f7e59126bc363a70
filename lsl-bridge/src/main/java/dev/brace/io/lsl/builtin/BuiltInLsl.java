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

/**
 * Implements LSL in pure Java. One thread receives all samples and does nothing else; a second serves outlets and
 * searches.
 */
public final class BuiltInLsl extends LslBackend {
    private final EventLoopGroup receiveLoop = newEventLoop("lsl-receive");
    private final EventLoopGroup serveLoop = newEventLoop("lsl-serve");
    private final EndpointCache endpointCache = new EndpointCache();
    private final DoubleSupplier clock;
    private final LslSockets sockets;
    private final DiscoveryResponder responder;

    public BuiltInLsl(LslSettings settings) {
        // On Linux this is the clock that liblsl reads.
        this(settings, () -> System.nanoTime() / 1e9);
    }

    /** Creates a back end with its own clock, so that it behaves like another computer. */
    public BuiltInLsl(LslSettings settings, DoubleSupplier clock) {
        this.clock = clock;
        sockets = new LslSockets(settings, serveLoop);
        responder = new DiscoveryResponder(sockets);
    }

    @Override
    public double nowS() {
        return clock.getAsDouble();
    }

    @Override
    protected List<ResolvedStream> search(Duration wait, Predicate<StreamInfo> enough) throws InterruptedException {
        return new StreamSearch(sockets, endpointCache, enough)
                .run(wait).stream()
                        .map(found -> new ResolvedStream(
                                found.stream(),
                                dispatcher -> new InletConnection(found, dispatcher, clock).run(receiveLoop)))
                        .toList();
    }

    @Override
    protected Outlet publish(StreamInfo stream, Consumer<Outlet> onClose) {
        return new BuiltInOutlet(stream, sockets, responder, clock, onClose);
    }

    @Override
    protected void release() {
        for (EventLoopGroup group : List.of(receiveLoop, serveLoop)) {
            var stopped = group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
            if (!group.next().inEventLoop()) {
                stopped.awaitUninterruptibly(2, TimeUnit.SECONDS);
            }
        }
    }

    private static EventLoopGroup newEventLoop(String name) {
        return new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    }
}
