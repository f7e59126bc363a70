package dev.brace.app.server;

import dev.brace.app.wire.Frame;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** The connections on one port, and the form in which they get frames. Only the sender thread calls it. */
@ChannelHandler.Sharable
@SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to exceptionCaught.
final class Subscribers extends ChannelInboundHandlerAdapter {
    static final int LIMIT = 256;

    private final List<Channel> channels = new ArrayList<>();
    private final Function<Frame, byte[]> encoder;
    private final Supplier<Frame> greeting;
    private final AtomicInteger connected = new AtomicInteger();
    private final Counter dropped;
    private final Counter refused;

    Subscribers(String format, Function<Frame, byte[]> encoder, Supplier<Frame> greeting, MeterRegistry metrics) {
        this.encoder = encoder;
        this.greeting = greeting;
        Tags tags = Tags.of("format", format);
        metrics.gauge("brace.subscribers", tags, connected);
        dropped = metrics.counter("brace.subscribers.dropped", tags);
        refused = metrics.counter("brace.subscribers.refused", tags);
    }

    void send(Frame frame) {
        if (channels.isEmpty()) {
            return;
        }
        byte[] bytes = encoder.apply(frame);
        // A channel that closes leaves the list in a later task of the event loop, never during this walk.
        for (int i = 0; i < channels.size(); i++) {
            write(channels.get(i), bytes);
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        if (channels.size() == LIMIT) {
            refused.increment();
            context.close();
            return;
        }
        channels.add(context.channel());
        connected.set(channels.size());
        write(context.channel(), encoder.apply(greeting.get()));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        channels.remove(context.channel());
        connected.set(channels.size());
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object ignored) {
        ReferenceCountUtil.release(ignored);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable brokenConnection) {
        context.close();
    }

    private void write(Channel channel, byte[] bytes) {
        if (channel.isWritable()) {
            ByteBuf buffer = channel.alloc().directBuffer(bytes.length).writeBytes(bytes);
            channel.writeAndFlush(buffer, channel.voidPromise());
        } else if (channel.isActive()) {
            dropped.increment();
            channel.close();
        }
    }
}
