package dev.brace.io.format.mat;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.InputFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Makes one pass over the bytes of a version 5 variable, inflating them if they are compressed. */
final class Level5VariableInput {
    private static final int BUFFER_BYTES = 1 << 14;

    /**
     * Says where a variable's stored bytes lie. An uncompressed variable starts at its tag, and a compressed one after
     * it.
     */
    record Extent(InputFile file, ByteOrder order, long start, long end, boolean compressed) {}

    private final Extent extent;
    private final @Nullable Inflater inflater;
    private final ByteBuffer buffer;
    private long filePosition;
    private long position;

    Level5VariableInput(Extent extent) {
        this.extent = extent;
        inflater = extent.compressed ? new Inflater() : null;
        buffer = ByteBuffer.allocate(BUFFER_BYTES).order(extent.order).limit(0);
        filePosition = extent.start;
    }

    Extent extent() {
        return extent;
    }

    /** Returns how many bytes have been read or skipped. */
    long position() {
        return position;
    }

    /** Returns a buffer from which the caller must read exactly this small number of bytes. */
    ByteBuffer take(int bytes) {
        while (buffer.remaining() < bytes) {
            refill();
        }
        position += bytes;
        return buffer;
    }

    byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = take(1).get();
        }
        return bytes;
    }

    void skipTo(long target) {
        while (position + buffer.remaining() < target) {
            position += buffer.remaining();
            buffer.limit(0);
            if (inflater == null) {
                filePosition += target - position;
                position = target;
            } else {
                refill();
            }
        }
        if (target > position) {
            buffer.position(buffer.position() + (int) (target - position));
            position = target;
        }
    }

    private void refill() {
        buffer.compact();
        try {
            if (inflater == null) {
                buffer.put(readStoredBytes(buffer.remaining()));
            } else if (inflater.finished() || inflater.needsDictionary()) {
                throw truncatedError();
            } else if (inflater.inflate(buffer) == 0 && inflater.needsInput()) {
                inflater.setInput(readStoredBytes(BUFFER_BYTES));
            }
        } catch (DataFormatException e) {
            throw MatFile.damaged(extent.file, "a variable cannot be unpacked");
        }
        buffer.flip();
    }

    private byte[] readStoredBytes(int maxBytes) {
        if (filePosition >= extent.end) {
            throw truncatedError();
        }
        byte[] bytes = extent.file.bytes(filePosition, (int) Math.min(maxBytes, extent.end - filePosition));
        filePosition += bytes.length;
        return bytes;
    }

    private BadInputException truncatedError() {
        return MatFile.damaged(extent.file, "a variable ends early");
    }
}
