package dev.brace.app.server;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.CommandResult;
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
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/** The connections on one port, and the form in which they get frames. Only the sender thread calls it. */
@SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to exceptionCaught.
final class Subscribers extends ChannelInitializer<SocketChannel> {
    static final int LIMIT = 256;

    private final List<Connection> connections = new ArrayList<>();
    private final BiFunction<Frame, NonceEcho, byte[]> encoder;
    private final boolean takesCommands;
    private final BinaryFrames codec;
    private final DirectSocketWriter directWriter = new DirectSocketWriter();
    private final CommandAuthorizer authorizer;
    private final AtomicInteger connected = new AtomicInteger();
    private final Counter dropped;
    private final Counter refused;

    private Subscribers(
            boolean binary,
            BiFunction<Frame, NonceEcho, byte[]> encoder,
            Optional<SharedKey> key,
            CommandAuthorizer authorizer,
            MeterRegistry metrics) {
        this.authorizer = authorizer;
        codec = new BinaryFrames(key);
        this.encoder = encoder;
        takesCommands = binary;
        Tags tags = Tags.of("format", binary ? "binary" : "json");
        metrics.gauge("brace.subscribers", tags, connected);
        dropped = metrics.counter("brace.subscribers.dropped", tags);
        refused = metrics.counter("brace.subscribers.refused", tags);
    }

    static Subscribers binary(Optional<SharedKey> key, CommandAuthorizer authorizer, MeterRegistry metrics) {
        return new Subscribers(true, new BinaryFrames(key)::encode, key, authorizer, metrics);
    }

    static Subscribers json(
            Optional<SharedKey> key, StatusSource source, CommandAuthorizer authorizer, MeterRegistry metrics) {
        return new Subscribers(
                false,
                (frame, echo) -> JsonFrames.line(frame, frame.isAlert() ? Map.of() : source.sensitivity(), echo, key),
                key,
                authorizer,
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

    private final class Connection extends SimpleChannelInboundHandler<ByteBuf> {
        private final Channel channel;
        private final InetAddress from;
        private final SubscriberNonce nonce = new SubscriberNonce();
        private final byte[] request = new byte[BinaryFrames.LENGTH];
        private int filled;
        private boolean ignored;

        Connection(Channel channel, InetAddress from) {
            this.channel = channel;
            this.from = from;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            if (makeRoom()) {
                connections.add(this);
                connected.set(connections.size());
                send(authorizer.greeting());
            } else {
                context.close();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            connections.remove(this);
            connected.set(connections.size());
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            while (bytes.isReadable() && !ignored) {
                int count = Math.min(bytes.readableBytes(), request.length - filled);
                bytes.readBytes(request, filled, count);
                filled = (filled + count) % request.length;
                if (filled == 0) {
                    answer();
                }
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable brokenConnection) {
            context.close();
        }

        private void answer() {
            try {
                Request parsed = codec.request(request);
                boolean signed = codec.isSigned(request);
                if (parsed.type() == Request.Type.HELLO) {
                    if (authorizer.acceptHello(parsed, signed, nonce)) {
                        send(authorizer.greeting());
                    }
                } else if (takesCommands) {
                    CommandResult result = authorizer.command(parsed, signed, from);
                    write(codec.reply(authorizer.greeting(), parsed, result));
                }
            } catch (ProtocolException garbage) {
                // The connection is ignored from here on, so that a request hidden in the body of a web page's POST is
                // never read.
                ignored = true;
                channel.config().setAutoRead(false);
            }
        }

        private boolean isEvictable() {
            return ignored || (authorizer.isKeyed() && !nonce.isSet() && !from.isLoopbackAddress());
        }

        private void send(Frame frame) {
            write(encoder.apply(frame, nonce.echo(frame)));
        }

        private void write(byte[] bytes) {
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
