package dev.brace.app.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.nio.AbstractNioChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/**
 * Writes straight to a channel's socket. Frames are too rare to keep Netty's pipeline in the processor's caches, and a
 * cold pipeline costs tens of microseconds. Only the channel's own thread may call it.
 */
final class DirectSocketWriter {
    /** No frame or line is longer. */
    private static final int MAX_BYTES = 4096;

    private final ByteBuffer buffer = ByteBuffer.allocateDirect(MAX_BYTES);

    /**
     * Returns how many bytes the socket took. The caller gives the rest to Netty. Nothing is written while Netty holds
     * earlier bytes.
     */
    int write(Channel channel, byte[] bytes) {
        AbstractNioChannel.NioUnsafe inside = (AbstractNioChannel.NioUnsafe) channel.unsafe();
        ChannelOutboundBuffer queued = inside.outboundBuffer();
        if (queued == null || queued.totalPendingWriteBytes() > 0) {
            return 0;
        }
        try {
            return ((SocketChannel) inside.ch())
                    .write(buffer.clear()
                            .put(bytes, 0, Math.min(bytes.length, MAX_BYTES))
                            .flip());
        } catch (IOException broken) {
            // Netty will get the same error and close the channel.
            return 0;
        }
    }
}
