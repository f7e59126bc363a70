package dev.brace.io.lsl.builtin;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;

/**
 * Makes every read of a channel append to the same buffer, after whatever its handler left unread. Netty's own
 * allocators create garbage at each read, and there is one read for each sample.
 */
final class SingleBufferAllocator extends DefaultMaxMessagesRecvByteBufAllocator {
    private static final int READ_BYTES = 1 << 16;

    private final ByteBuf buffer = Unpooled.directBuffer(2 * READ_BYTES);

    @Override
    public RecvByteBufAllocator.ExtendedHandle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public ByteBuf allocate(ByteBufAllocator unused) {
                return buffer.discardReadBytes().ensureWritable(READ_BYTES).retain();
            }

            @Override
            public int guess() {
                return READ_BYTES;
            }
        };
    }

    /** Releases the buffer. Call it only when the channel will read no more. */
    void free() {
        buffer.release();
    }
}
