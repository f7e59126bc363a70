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
    private final DirectSocketWriter shortcut = new DirectSocketWriter();
    private final CommandAuthorizer gate;
    private final AtomicInteger connected = new AtomicInteger();
    private final Counter dropped;
    private final Counter refused;

    private Subscribers(boolean binary, Optional<SharedKey> key, CommandAuthorizer gate, MeterRegistry metrics) {
        this.gate = gate;
        codec = new BinaryFrames(key);
        encoder = binary ? codec::encode : (frame, echo) -> JsonFrames.line(frame, echo, key);
        takesCommands = binary;
        Tags tags = Tags.of("format", binary ? "binary" : "json");
        metrics.gauge("brace.subscribers", tags, connected);
        dropped = metrics.counter("brace.subscribers.dropped", tags);
        refused = metrics.counter("brace.subscribers.refused", tags);
    }

    static Subscribers binary(Optional<SharedKey> key, CommandAuthorizer gate, MeterRegistry metrics) {
        return new Subscribers(true, key, gate, metrics);
    }

    static Subscribers json(Optional<SharedKey> key, CommandAuthorizer gate, MeterRegistry metrics) {
        return new Subscribers(false, key, gate, metrics);
    }

    /** Those who have said hello come first: each needs bytes of its own, and the rest then share theirs. */
    void send(Frame frame) {
        // A channel that closes leaves the list in a later task of the event loop, never during these walks.
        for (Connection connection : connections) {
            if (connection.tie.isMade()) {
                connection.send(frame);
            }
        }
        byte[] common = null;
        for (Connection connection : connections) {
            if (!connection.tie.isMade()) {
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

    /** When the port is full, a newcomer takes the place of the oldest connection that has no claim to one. */
    private boolean makeRoom() {
        if (connections.size() < LIMIT) {
            return true;
        }
        refused.increment();
        Optional<Connection> stranger =
                connections.stream().filter(Connection::isStranger).findFirst();
        stranger.ifPresent(connection -> {
            connections.remove(connection);
            connection.channel.close();
        });
        return stranger.isPresent();
    }

    private final class Connection extends SimpleChannelInboundHandler<ByteBuf> {
        private final Channel channel;
        private final InetAddress from;
        private final SubscriberNonce tie = new SubscriberNonce();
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
                send(gate.greeting());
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
                Request asked = codec.request(request);
                boolean signed = codec.isSigned(request);
                if (asked.type() == Request.Type.HELLO) {
                    if (gate.hello(asked, signed, tie)) {
                        send(gate.greeting());
                    }
                } else if (takesCommands) {
                    CommandResult result = gate.command(asked, signed, from);
                    write(codec.reply(gate.greeting(), asked, result));
                }
            } catch (ProtocolException garbage) {
                // Never looking for a request further on is what keeps out one in the body of a web page's POST.
                ignored = true;
                channel.config().setAutoRead(false);
            }
        }

        private boolean isStranger() {
            return ignored || (gate.isKeyed() && !tie.isMade() && !from.isLoopbackAddress());
        }

        private void send(Frame frame) {
            write(encoder.apply(frame, tie.echo(frame)));
        }

        private void write(byte[] bytes) {
            int taken = shortcut.write(channel, bytes);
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
