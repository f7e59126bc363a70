package dev.brace.app.server;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;

/** What the HTTP port serves besides {@code /metrics}. It is asked on that port's own thread. */
@FunctionalInterface
public interface HttpHandler {
    HttpHandler NONE = (channel, request) -> HttpReply.text(HttpResponseStatus.NOT_FOUND, "Brace serves /metrics here.\n")
            .send(channel);

    /** The request is gone once this returns; the answer may come later. */
    void answer(Channel channel, FullHttpRequest request);
}
