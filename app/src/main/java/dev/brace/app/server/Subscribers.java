package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.JsonFrames;
import dev.brace.app.protocol.NonceEcho;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/** The connections on one port, and the form in which they get frames. Only the sender thread calls it. */
@SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to exceptionCaught.
final class Subscribers extends ChannelInitializer<SocketChannel> {
    static final int LIMIT = 256;

    /** This many more connections can wait at a full binary port, only to give a command. */
    static final int VISITOR_LIMIT = 64;

    private final List<Connection> connections = new ArrayList<>();
    private final List<Connection> visitors = new ArrayList<>();
    private final BiFunction<Frame, NonceEcho, byte[]> encoder;
    private final boolean takesCommands;

    private final DirectSocketWriter directWriter = new DirectSocketWriter();
    private final RequestHandler requests;
    private final AtomicInteger connected = new AtomicInteger();
    private final Counter dropped;
    private final Counter refused;

    private Subscribers(
            boolean binary,
            BiFunction<Frame, NonceEcho, byte[]> encoder,
            RequestHandler requests,
            MeterRegistry metrics) {
        this.requests = requests;
        this.encoder = encoder;
        takesCommands = binary;
        Tags tags = Tags.of("format", binary ? "binary" : "json");
        metrics.gauge("brace.subscribers", tags, connected);
        dropped = metrics.counter("brace.subscribers.dropped", tags);
        refused = metrics.counter("brace.subscribers.refused", tags);
    }

    static Subscribers binary(Optional<SharedKey> key, RequestHandler requests, MeterRegistry metrics) {
        return new Subscribers(true, new BinaryFrames(key)::encode, requests, metrics);
    }

    static Subscribers json(
            Optional<SharedKey> key, StatusSource source, RequestHandler requests, MeterRegistry metrics) {
        return new Subscribers(
                false,
                (frame, echo) -> JsonFrames.line(frame, frame.isAlert() ? Map.of() : source.sensitivity(), echo, key),
                requests,
                metrics);
    }

    /**
     * Sends a frame to every subscriber. Those that have said hello come first, because each needs its own bytes. The
     * rest share one encoding.
     */
    void send(Frame frame) {
        // A closed channel leaves the list in a later task of the event loop, never during these loops.
        for (Connection connection : connections) {
            if (connection.nonce.isSet()) {
                connection.send(frame);
            }
        }
        byte[] common = null;
        for (Connection connection : connections) {
            if (!connection.nonce.isSet()) {
                common = common == null ? encoder.apply(frame, NonceEcho.NONE) : common;
                connection.write(common);
            }
        }
    }

    @Override
    protected void initChannel(SocketChannel channel) {
        channel.pipeline()
                .addLast(new Connection(channel, channel.remoteAddress().getAddress()));
    }

    /** When the port is full, a new connection replaces the oldest one that sent garbage or lacks the key. */
    private boolean makeRoom() {
        if (connections.size() < LIMIT) {
            return true;
        }
        refused.increment();
        Optional<Connection> evictable =
                connections.stream().filter(Connection::isEvictable).findFirst();
        evictable.ifPresent(connection -> {
            connections.remove(connection);
            connection.channel.close();
        });
        return evictable.isPresent();
    }

    /** Gives a connection one heartbeat to quote, and the time to use it, so that a full port shuts out no disarm. */
    private void admitVisitor(Connection visitor) {
        if (visitors.size() == VISITOR_LIMIT) {
            Connection evicted = visitors.stream()
                    .filter(Connection::isEvictable)
                    .findFirst()
                    .orElse(visitors.get(0));
            visitors.remove(evicted);
            evicted.channel.close();
        }
        visitors.add(visitor);
        Future<?> timeLimit = visitor.channel
                .eventLoop()
                .schedule(() -> visitor.channel.close(), CommandAuthorizer.MAX_REQUEST_AGE_US, TimeUnit.MICROSECONDS);
        visitor.channel.closeFuture().addListener(closed -> timeLimit.cancel(false));
        visitor.send(requests.greeting());
    }

    private final class Connection extends SimpleChannelInboundHandler<ByteBuf> implements RequestHandler.Peer {
        private final Channel channel;
        private final InetAddress from;
        private final SubscriberNonce nonce = new SubscriberNonce();
        private final RequestReader reader = new RequestReader(bytes -> requests.answer(bytes, this));

        Connection(Channel channel, InetAddress from) {
            this.channel = channel;
            this.from = from;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            if (makeRoom()) {
                connections.add(this);
                connected.set(connections.size());
                send(requests.greeting());
            } else if (takesCommands) {
                admitVisitor(this);
            } else {
                context.close();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            connections.remove(this);
            visitors.remove(this);
            connected.set(connections.size());
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            requests.yieldToAlerts();
            reader.read(bytes);
            if (reader.isText()) {
                channel.config().setAutoRead(false);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable brokenConnection) {
            context.close();
        }

        @Override
        public InetAddress address() {
            return from;
        }

        @Override
        public SubscriberNonce nonce() {
            return nonce;
        }

        @Override
        public boolean carries(Request.Type command) {
            return takesCommands;
        }

        /** A subscriber that has said hello keeps its place after a frame that this release cannot read. */
        private boolean isEvictable() {
            return (reader.isGarbled() && !nonce.isSet())
                    || (requests.isKeyed() && !nonce.isSet() && !from.isLoopbackAddress());
        }

        @Override
        public void send(Frame frame) {
            write(encoder.apply(frame, nonce.echo(frame)));
        }

        @Override
        public void write(byte[] bytes) {
            int taken = directWriter.write(channel, bytes);
            if (taken == bytes.length) {
                return;
            }
            if (channel.isWritable()) {
                ByteBuf buffer = Unpooled.copiedBuffer(bytes, taken, bytes.length - taken);
                channel.writeAndFlush(buffer, channel.voidPromise());
            } else if (channel.isActive()) {
                dropped.increment();
                channel.close();
            }
        }
    }
}
