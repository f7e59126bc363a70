package dev.brace.io.lsl.builtin;

import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;
import dev.brace.io.lsl.wire.Handshake;
import dev.brace.io.lsl.wire.StreamFeedDecoder;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import jdk.net.ExtendedSocketOptions;

/**
 * Runs one connection of an inlet. The inlet's own thread does all the blocking work: fetching the description,
 * measuring the clock and running the watchdog. The clock is measured before samples are requested, so no sample has to
 * wait for it.
 */
final class InletConnection {
    private static final int TIMEOUT_MS = 3000;
    private static final int CLOCK_INTERVAL_MS = 500;
    private static final int MAX_SILENT_ROUNDS = 8;

    /** While samples show that the source is alive, its clock is measured only every 2 s, as liblsl does. */
    private static final int ROUNDS_PER_MEASUREMENT = 4;

    private static final int KEEPALIVE_S = 2;
    private static final String NO_ANSWER = "the source does not answer";
    private static final String CLOSED = "the source closed the connection";

    private final StreamEndpoint source;
    private final InletDispatcher dispatcher;
    private final DoubleSupplier clock;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile String closeReason = CLOSED;
    private volatile boolean open;
    private volatile boolean dataReceived;

    InletConnection(StreamEndpoint source, InletDispatcher dispatcher, DoubleSupplier clock) {
        this.source = source;
        this.dispatcher = dispatcher;
        this.clock = clock;
    }

    void run(EventLoopGroup loop) throws IOException, InterruptedException {
        StreamInfo stream = fetchStreamInfo();
        try (ClockOffsetProbe remote = new ClockOffsetProbe(source.clockAddress(), clock)) {
            Optional<ClockOffsetProbe.Offset> first = remote.measureFirst();
            ChannelFuture connecting = new Bootstrap()
                    .group(loop)
                    .channel(NioSocketChannel.class)
                    .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, TIMEOUT_MS)
                    .option(ChannelOption.SO_KEEPALIVE, true)
                    .handler(new SampleHandler(stream, first))
                    .connect(source.dataAddress());
            try {
                if (!connecting.await(2L * TIMEOUT_MS) || !connecting.isSuccess()) {
                    throw new IOException(NO_ANSWER);
                }
                runWatchdog(connecting.channel(), remote, first);
            } finally {
                LslSockets.close(connecting.channel());
            }
        }
        // The handler's last callback must come before the listener is told that the connection is lost.
        ended.await(TIMEOUT_MS, TimeUnit.MILLISECONDS);
        throw new IOException(closeReason);
    }

    /**
     * A lack of samples alone does not show a dead source, because markers are rare. It does when a clock that used to
     * answer has also stopped.
     */
    private void runWatchdog(Channel channel, ClockOffsetProbe remote, Optional<ClockOffsetProbe.Offset> first)
            throws InterruptedException {
        Optional<ClockOffsetProbe.Offset> latest = first;
        int silentRounds = 0;
        for (long round = 1; !ended.await(CLOCK_INTERVAL_MS, TimeUnit.MILLISECONDS) && !dispatcher.isEnded(); round++) {
            boolean due = !dataReceived || latest.isEmpty() || round % ROUNDS_PER_MEASUREMENT == 0;
            Optional<ClockOffsetProbe.Offset> offset = due ? remote.measure() : Optional.empty();
            latest = offset.isPresent() ? offset : latest;
            // The offset is reported in every round, because each report moves it only a small step towards the
            // measurement.
            latest.ifPresent(measured -> channel.eventLoop().execute(() -> reportOffset(measured)));
            boolean alive = open && (dataReceived || offset.isPresent() || latest.isEmpty());
            dataReceived = false;
            silentRounds = alive ? 0 : silentRounds + 1;
            if (silentRounds >= MAX_SILENT_ROUNDS) {
                closeReason = NO_ANSWER;
                return;
            }
        }
    }

    private void reportOffset(ClockOffsetProbe.Offset offset) {
        if (open) {
            dispatcher.updateClockOffset(offset.valueS(), offset.errorS());
        }
    }

    private StreamInfo fetchStreamInfo() throws IOException {
        ByteArrayOutputStream xml = new ByteArrayOutputStream();
        long endNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TIMEOUT_MS);
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(source.dataAddress(), TIMEOUT_MS);
            socket.setSoTimeout(TIMEOUT_MS);
            socket.getOutputStream().write("LSL:fullinfo\r\n".getBytes(StandardCharsets.UTF_8));
            byte[] part = new byte[8192];
            for (int count = 0; count >= 0; count = socket.getInputStream().read(part)) {
                xml.write(part, 0, count);
                if (xml.size() > StreamInfo.MAX_XML_BYTES) {
                    throw new ProtocolException("the source's description is larger than 4 MiB");
                }
                if (System.nanoTime() - endNs > 0) {
                    throw new IOException(NO_ANSWER);
                }
            }
        } catch (SocketException | SocketTimeoutException e) {
            throw new IOException(NO_ANSWER, e);
        }
        if (xml.size() == 0) {
            throw new IOException(CLOSED);
        }
        StreamInfo stream = StreamInfo.fromXml(xml.toString(StandardCharsets.UTF_8));
        if (!stream.uid().equals(source.stream().uid())) {
            throw new IOException("the source has restarted");
        }
        return stream;
    }

    private final class SampleHandler extends SimpleChannelInboundHandler<ByteBuf> {
        private final SingleBufferAllocator buffer = new SingleBufferAllocator();
        private final StreamInfo stream;
        private final StreamFeedDecoder decoder;
        private boolean failed;

        SampleHandler(StreamInfo stream, Optional<ClockOffsetProbe.Offset> first) {
            this.stream = stream;
            decoder = new StreamFeedDecoder(stream, dispatcher, () -> {
                open = true;
                dispatcher.connected(stream);
                first.ifPresent(InletConnection.this::reportOffset);
            });
        }

        @Override
        public void handlerAdded(ChannelHandlerContext context) {
            context.channel().config().setRecvByteBufAllocator(buffer);
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
        public void channelActive(ChannelHandlerContext context) {
            // Where UDP is blocked, only TCP keep-alive can distinguish an unplugged cable from a quiet stream.
            context.channel().config().setOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), KEEPALIVE_S);
            context.channel()
                    .config()
                    .setOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL), KEEPALIVE_S);

            context.writeAndFlush(Unpooled.copiedBuffer(Handshake.request(stream), StandardCharsets.UTF_8));
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf in) throws ProtocolException {
            dataReceived = true;
            if (failed) {
                in.skipBytes(in.readableBytes());
            } else {
                decoder.decode(in);
            }
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {

            if (open) {
                dispatcher.endOfBatch();
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause instanceof ProtocolException) {
                closeReason = String.valueOf(cause.getMessage());
            } else {
                closeReason = cause instanceof IOException ? "the connection broke" : "unexpected failure: " + cause;
            }
            failed = true;
            LslSockets.close(context.channel());
        }

        @Override
        public void channelUnregistered(ChannelHandlerContext context) {
            buffer.free();
            open = false;
            ended.countDown();
        }
    }
}
