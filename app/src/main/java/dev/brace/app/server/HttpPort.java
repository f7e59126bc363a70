package dev.brace.app.server;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.util.ArrayDeque;
import java.util.function.Supplier;

/** Answers {@code GET /metrics} in Prometheus's text format, and passes other requests to an {@link HttpHandler}. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do for a client that has gone.
final class HttpPort extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final int MAX_BODY_BYTES = 8192;
    private static final int MAX_CONNECTIONS = 64;
    private static final int IDLE_LIMIT_S = 10;

    private final PrometheusMeterRegistry metrics;

    private final Supplier<HttpHandler> handler;
    private boolean answered;

    private HttpPort(PrometheusMeterRegistry metrics, Supplier<HttpHandler> handler) {
        this.handler = handler;
        this.metrics = metrics;
    }

    static ChannelInitializer<Channel> serving(PrometheusMeterRegistry metrics, Supplier<HttpHandler> handler) {
        return new ChannelInitializer<>() {
            private final ArrayDeque<Channel> open = new ArrayDeque<>();

            @Override
            protected void initChannel(Channel channel) {
                // The oldest connection is closed, because a normal request is over in a moment.
                if (open.size() == MAX_CONNECTIONS) {
                    open.remove().close();
                }
                open.add(channel);
                channel.closeFuture().addListener(closed -> open.remove(channel));
                channel.pipeline()
                        .addLast(
                                new ReadTimeoutHandler(IDLE_LIMIT_S),
                                new HttpServerCodec(),
                                new HttpObjectAggregator(MAX_BODY_BYTES),
                                new HttpPort(metrics, handler));
            }
        };
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        Channel channel = context.channel();
        // Each connection gets one request. A second could follow a refused one, or interrupt an answer that is still
        // being sent.
        if (answered) {
            return;
        }
        answered = true;
        // The time limit is for the request only. An answer may take longer, and cutting it off would not undo the
        // command.
        context.pipeline().remove(ReadTimeoutHandler.class);
        if (!request.decoderResult().isSuccess()) {
            HttpReply.text(HttpResponseStatus.BAD_REQUEST, "This port speaks HTTP.\n")
                    .send(channel);
        } else if (!new QueryStringDecoder(request.uri()).rawPath().equals("/metrics")) {
            handler.get().answer(channel, request);
        } else if (request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD)) {
            HttpReply.text(HttpResponseStatus.OK, metrics.scrape())
                    .with(HttpHeaderNames.CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")
                    .send(channel);
        } else {
            HttpReply.methodNotAllowed("GET, HEAD").send(channel);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable brokenConnection) {
        context.close();
    }
}
