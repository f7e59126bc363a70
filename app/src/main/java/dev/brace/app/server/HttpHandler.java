package dev.brace.app.server;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;

/** Answers the HTTP requests other than {@code /metrics}, on the HTTP port's own thread. */
@FunctionalInterface
public interface HttpHandler {
    HttpHandler NONE =
            (channel, request) -> HttpReply.text(HttpResponseStatus.NOT_FOUND, "Brace serves /metrics here.\n")
                    .send(channel);

    /** The request is released when this method returns, but the answer may be sent later. */
    void answer(Channel channel, FullHttpRequest request);
}
