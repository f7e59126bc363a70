package dev.brace.app.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.nio.AbstractNioChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * Writes straight to a channel's socket. Frames are too rare to keep Netty's pipeline in the processor's caches, and
 * going through it cold costs tens of microseconds. For the channels' own thread.
 */
final class DirectSocketWriter {
    /** No frame or line is longer. */
    private static final int MOST_BYTES = 4096;

    private final ByteBuffer buffer = ByteBuffer.allocateDirect(MOST_BYTES);

    /** How many of the bytes the socket took. The rest are for Netty, as is everything while it holds earlier ones. */
    int write(Channel channel, byte[] bytes) {
        AbstractNioChannel.NioUnsafe inside = (AbstractNioChannel.NioUnsafe) channel.unsafe();
        ChannelOutboundBuffer held = inside.outboundBuffer();
        if (held == null || held.totalPendingWriteBytes() > 0) {
            return 0;
        }
        try {
            return ((SocketChannel) inside.ch())
                    .write(buffer.clear()
                            .put(bytes, 0, Math.min(bytes.length, MOST_BYTES))
                            .flip());
        } catch (IOException broken) {
            // Netty will meet it too, and close the channel.
            return 0;
        }
    }
}
