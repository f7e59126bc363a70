package dev.brace.app.server;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;

/** One whole HTTP answer, after which the connection closes. */
public final class HttpReply {
    private final FullHttpResponse response;

    public HttpReply(HttpResponseStatus status, String type, byte[] body) {
        response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type)
                .set("x-content-type-options", "nosniff")
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length);
    }

    public static HttpReply text(HttpResponseStatus status, String body) {
        return new HttpReply(status, "text/plain; charset=utf-8", body.getBytes(StandardCharsets.UTF_8));
    }

    public static HttpReply methodNotAllowed(String methods) {
        return text(HttpResponseStatus.METHOD_NOT_ALLOWED, "Use " + methods + ".\n")
                .with(HttpHeaderNames.ALLOW, methods);
    }

    public HttpReply with(CharSequence header, String value) {
        response.headers().set(header, value);
        return this;
    }

    /** Any thread may send. */
    public void send(Channel channel) {
        channel.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
    }
}
