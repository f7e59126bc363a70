package dev.brace.io.format.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Buffers a file for one reader, so that reading value by value costs few system calls. */
public final class FileReadBuffer {
    /** One call may ask for at most this many bytes, unless a smaller capacity was chosen. */
    public static final int CAPACITY = 1 << 16;

    private final InputFile file;
    private final ByteBuffer buffer;
    private long start;

    public FileReadBuffer(InputFile file) {
        this(file, CAPACITY, ByteOrder.LITTLE_ENDIAN);
    }

    public FileReadBuffer(InputFile file, int capacity, ByteOrder order) {
        this.file = file;
        this.buffer = ByteBuffer.allocate(capacity).order(order).limit(0);
    }

    /** Returns the buffer, positioned at a file offset and with at least {@code bytes} remaining. */
    public ByteBuffer at(long position, int bytes) {
        if (position < start || position + bytes > start + buffer.limit()) {
            int length = (int) Math.min(buffer.capacity(), file.size() - position);
            if (length < bytes) {
                throw file.error("it ends in the middle of its data. Copy or export it again.");
            }
            file.readFully(position, buffer.array(), length);
            buffer.limit(length);
            start = position;
        }
        return buffer.position((int) (position - start));
    }
}
