package dev.brace.io.format.xdf;

import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import java.nio.ByteBuffer;

/** Reads the fields of a chunk in turn, and never past its end. */
final class XdfChunkReader {
    private static final int MAX_TEXT_BYTES = 1 << 22;

    /** Signals that the bytes are not what the format allows at this position. */
    static final class DamagedChunkException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        DamagedChunkException() {
            super("the file changed while it was being read", null, false, false);
        }
    }

    private final InputFile file;
    private final FileReadBuffer window;
    private long position;
    private long end;

    XdfChunkReader(InputFile file) {
        this.file = file;
        this.window = new FileReadBuffer(file);
    }

    /** Moves into the chunk at a position, and returns its tag. */
    int openChunk(long chunkPosition) {
        position = chunkPosition;
        end = file.size();
        long length = readLength();
        end = position + length;
        return take(2).getChar();
    }

    long end() {
        return end;
    }

    long remaining() {
        return end - position;
    }

    ByteBuffer take(int bytes) {
        skip(bytes);
        return window.at(position - bytes, bytes);
    }

    void skip(int bytes) {
        require(bytes <= remaining());
        position += bytes;
    }

    /** Reads a length or a count. Neither can exceed the number of bytes that are left. */
    long readLength() {
        long value =
                switch (take(1).get()) {
                    case 1 -> take(1).get() & 0xff;
                    case 4 -> Integer.toUnsignedLong(take(4).getInt());
                    case 8 -> take(8).getLong();
                    default -> -1;
                };
        require(value >= 0 && value <= remaining());
        return value;
    }

    /** Reads a sample's timestamp, or returns {@code deducedS} when the sample has none. */
    double readTimestamp(double deducedS) {
        byte width = take(1).get();
        require(width == 0 || width == 8);
        return width == 0 ? deducedS : readTime();
    }

    double readTime() {
        double value = take(8).getDouble();
        require(XdfFormat.isTime(value));
        return value;
    }

    String readText(long bytes) {
        if (bytes > MAX_TEXT_BYTES) {
            throw file.error("it holds a header or marker of over 4 MB. Export it without that stream.");
        }
        skip((int) bytes);
        return FileText.decode(file.bytes(position - bytes, (int) bytes));
    }

    /** Returns the position after the next boundary chunk, or the file's size when there is none. */
    long positionAfterNextBoundary(long from) {
        int matched = 0;
        for (long at = from; at < file.size(); at++) {
            byte next = window.at(at, 1).get();
            matched =
                    next == XdfFormat.BOUNDARY_MARK[matched] ? matched + 1 : next == XdfFormat.BOUNDARY_MARK[0] ? 1 : 0;
            if (matched == XdfFormat.BOUNDARY_MARK.length) {
                return at + 1;
            }
        }
        return file.size();
    }

    static void require(boolean valid) {
        if (!valid) {
            throw new DamagedChunkException();
        }
    }
}
