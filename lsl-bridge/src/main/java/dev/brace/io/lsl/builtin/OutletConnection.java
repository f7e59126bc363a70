package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.InletRequest;
import dev.brace.io.lsl.wire.SampleCodec;
import dev.brace.io.lsl.wire.StreamQuery;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves one connection to an outlet. The pushing thread only appends to a backlog, which the network thread sends
 * whenever the last write has finished. A consumer that falls too far behind is disconnected, because it notices a
 * disconnection but would not notice a gap.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel, and nothing more needs to be done.
final class OutletConnection extends ByteToMessageDecoder {
    private static final int MAX_BACKLOG_BYTES = 16 << 20;
    private static final int REQUEST_TIMEOUT_S = 5;

    private final Channel channel;
    private final BuiltInOutlet.Description description;
    private final Runnable drain = this::drain;
    private final ChannelFutureListener drainAgain = written -> drain();
    private final ByteBuf backlog = Unpooled.buffer();
    private @Nullable SampleCodec codec;
    private boolean requestReceived;
    private boolean draining;
    private boolean finishing;

    OutletConnection(Channel channel, BuiltInOutlet.Description description) {
        this.channel = channel;
        this.description = description;
    }

    synchronized boolean isStreaming() {
        return codec != null;
    }

    synchronized void send(double timeS, double[] values) {
        if (codec != null) {
            codec.write(backlog, timeS, values);
            scheduleDrain();
        }
    }

    synchronized void send(double timeS, byte[][] texts) {
        if (codec != null) {
            codec.write(backlog, timeS, texts);
            scheduleDrain();
        }
    }

    /** Closes the connection once the backlog has been sent. */
    synchronized void finish() {
        finishing = true;
        codec = null;
        scheduleDrain();
    }

    void closeBy(long endNs) {
        channel.closeFuture().awaitUninterruptibly(Math.max(0, endNs - System.nanoTime()), TimeUnit.NANOSECONDS);
        LslSockets.close(channel);
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        Runnable dropIfIdle = () -> {
            if (!isStreaming()) {
                LslSockets.close(channel);
            }
        };
        Future<?> timeout = context.executor().schedule(dropIfIdle, REQUEST_TIMEOUT_S, TimeUnit.SECONDS);
        channel.closeFuture().addListener(closed -> timeout.cancel(false));
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) throws ProtocolException {
        if (requestReceived) {
            in.skipBytes(in.readableBytes());
        } else {
            InletRequest.read(in).ifPresent(this::answer);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LslSockets.close(channel);
    }

    private synchronized void answer(InletRequest request) {
        requestReceived = true;
        if (request instanceof InletRequest.StreamFeed feed) {
            codec = Handshake.answer(feed, description.stream(), backlog).orElse(null);
        } else if (request instanceof InletRequest.ShortInfo info) {
            boolean matches = StreamQuery.matches(info.query(), description.searchable());
            backlog.writeCharSequence(matches ? description.shortXml() : "", StandardCharsets.UTF_8);
        } else {
            backlog.writeCharSequence(description.fullXml(), StandardCharsets.UTF_8);
        }
        finishing |= codec == null;
        scheduleDrain();
    }

    private void scheduleDrain() {
        if (backlog.readableBytes() > MAX_BACKLOG_BYTES) {
            codec = null;
            backlog.clear();
            LslSockets.close(channel);
        } else if (!draining) {
            draining = true;
            channel.eventLoop().execute(drain);
        }
    }

    private void drain() {
        ByteBuf bytes = takeBacklog();
        if (bytes != null) {
            channel.writeAndFlush(bytes).addListener(drainAgain);
        }
    }

    private synchronized @Nullable ByteBuf takeBacklog() {
        if (backlog.isReadable() && channel.isActive()) {
            ByteBuf bytes = channel.alloc().ioBuffer(backlog.readableBytes()).writeBytes(backlog);
            backlog.clear();
            return bytes;
        }
        draining = false;
        if (finishing) {
            LslSockets.close(channel);
        }
        return null;
    }
}
