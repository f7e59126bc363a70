package dev.brace.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brace.app.server.HttpReply;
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

/** Holds the feeds of the open pages. Each feed is an endless HTTP response with one JSON object per line. */
@SuppressWarnings("FutureReturnValueIgnored") // A write to a page that has gone needs no handling.
final class PageFeeds {
    private static final int MAX_PAGES = 8;
    private static final long STATE_INTERVAL_MS = 50;

    private final List<Channel> channels = new CopyOnWriteArrayList<>();

    /**
     * Starts a page's feed. The daemon's state is sent from the HTTP port's own thread, so that it stays current even
     * when other work is slow.
     */
    void add(Channel channel, Supplier<JsonNode> state) {
        if (channels.size() >= MAX_PAGES) {
            HttpReply.text(HttpResponseStatus.SERVICE_UNAVAILABLE, MAX_PAGES + " consoles are open. Close one.\n")
                    .send(channel);
            return;
        }

        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
        head.headers().set(HttpHeaderNames.CONTENT_TYPE, "application/x-ndjson");
        HttpUtil.setTransferEncodingChunked(head, true);
        channel.writeAndFlush(head);
        channels.add(channel);
        Future<?> stateUpdates = channel.eventLoop()
                .scheduleWithFixedDelay(
                        () -> write(channel, encodeLine(state.get())), 0, STATE_INTERVAL_MS, TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(closed -> {
            stateUpdates.cancel(false);
            channels.remove(channel);
        });
    }

    boolean isEmpty() {
        return channels.isEmpty();
    }

    /** Sends a message to every page. Any thread may call this, and it never blocks. */
    void broadcast(JsonNode message) {
        byte[] line = encodeLine(message);
        channels.forEach(channel -> write(channel, line));
    }

    /**
     * Writes a line, or closes the connection of a page that has fallen behind. Such a page would show old data as
     * current, so it is made to reconnect.
     */
    private static void write(Channel channel, byte[] line) {
        channel.eventLoop().execute(() -> {
            if (channel.isWritable()) {
                channel.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(line)));
            } else {
                channel.close();
            }
        });
    }

    private static byte[] encodeLine(JsonNode message) {
        return (message + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
