package dev.brace.app.console;

import dev.brace.app.server.HttpReply;

import com.fasterxml.jackson.databind.JsonNode;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The open pages, each with a response that never ends and holds one JSON object a line. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do for a page that has gone.
final class PageFeeds {
    private static final int LIMIT = 8;
    private static final long STATE_EVERY_MS = 100;

    private final List<Channel> channels = new CopyOnWriteArrayList<>();

    /**
     * Starts a page's feed. The state goes from the port's own thread, so that it stays true whatever else is slow.
     */
    void add(Channel channel, Supplier<JsonNode> state) {
        if (channels.size() >= LIMIT) {
            HttpReply.text(HttpResponseStatus.SERVICE_UNAVAILABLE, LIMIT + " consoles are open. Close one.\n")
                    .send(channel);
            return;
        }

        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
        head.headers().set(HttpHeaderNames.CONTENT_TYPE, "application/x-ndjson");
        HttpUtil.setTransferEncodingChunked(head, true);
        channel.writeAndFlush(head);
        channels.add(channel);
        Future<?> beat = channel.eventLoop()
                .scheduleWithFixedDelay(
                        () -> write(channel, line(state.get())), 0, STATE_EVERY_MS, TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(closed -> {
            beat.cancel(false);
            channels.remove(channel);
        });
    }

    boolean isEmpty() {
        return channels.isEmpty();
    }

    /** Any thread may send, and none waits. */
    void send(JsonNode message) {
        byte[] line = line(message);
        channels.forEach(channel -> write(channel, line));
    }

    /** A page that has fallen behind would show the past as the present, so it is made to connect again. */
    private static void write(Channel channel, byte[] line) {
        channel.eventLoop().execute(() -> {
            if (channel.isWritable()) {
                channel.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(line)));
            } else {
                channel.close();
            }
        });
    }

    private static byte[] line(JsonNode message) {
        return (message + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
