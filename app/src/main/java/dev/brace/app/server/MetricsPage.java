package dev.brace.app.server;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;

/** Answers {@code GET /metrics} in Prometheus's text format, one request a connection. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do for a client that has gone.
final class MetricsPage extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final int MAX_BODY_BYTES = 8192;
    private static final int MAX_CONNECTIONS = 64;
    private static final int IDLE_LIMIT_S = 10;

    private final PrometheusMeterRegistry metrics;

    private MetricsPage(PrometheusMeterRegistry metrics) {
        this.metrics = metrics;
    }

    static ChannelInitializer<Channel> serving(PrometheusMeterRegistry metrics) {
        return new ChannelInitializer<>() {
            private final ArrayDeque<Channel> open = new ArrayDeque<>();

            @Override
            protected void initChannel(Channel channel) {
                // The oldest gives way, since an honest request is over in a moment.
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
                                new MetricsPage(metrics));
            }
        };
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        context.writeAndFlush(answer(request)).addListener(ChannelFutureListener.CLOSE);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable brokenConnection) {
        context.close();
    }

    private FullHttpResponse answer(FullHttpRequest request) {
        if (!request.decoderResult().isSuccess()) {
            return text(HttpResponseStatus.BAD_REQUEST, "This port speaks HTTP.\n");
        }
        if (!new QueryStringDecoder(request.uri()).rawPath().equals("/metrics")) {
            return text(HttpResponseStatus.NOT_FOUND, "Brace serves /metrics here.\n");
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            FullHttpResponse refusal = text(HttpResponseStatus.METHOD_NOT_ALLOWED, "Use GET.\n");
            refusal.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
            return refusal;
        }
        return text(HttpResponseStatus.OK, metrics.scrape());
    }

    private static FullHttpResponse text(HttpResponseStatus status, String body) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body, StandardCharsets.UTF_8));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes());
        return response;
    }
}
