package dev.brace.io.format.xdf;

import dev.brace.io.format.file.FileReadBuffer;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;

import java.nio.ByteBuffer;

/** Reads the fields of a chunk in turn, and never past its end. */
final class XdfChunkReader {
    private static final int MAX_TEXT_BYTES = 1 << 22;

    /** The bytes are not what the format allows here. */
    static final class Damaged extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Damaged() {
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

    /** Moves into the chunk at a position, and gives its tag. */
    int enter(long chunkPosition) {
        position = chunkPosition;
        end = file.size();
        long length = length();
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

    /** A length or a count, neither of which can exceed the bytes that are left. */
    long length() {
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

    /** A sample's time stamp, or {@code deducedS} when it has none. */
    double stamp(double deducedS) {
        byte width = take(1).get();
        require(width == 0 || width == 8);
        return width == 0 ? deducedS : finite();
    }

    double finite() {
        double value = take(8).getDouble();
        require(Double.isFinite(value));
        return value;
    }

    String text(long bytes) {
        if (bytes > MAX_TEXT_BYTES) {
            throw file.problem("it holds a header or marker of over 4 MB. Export it without that stream.");
        }
        skip((int) bytes);
        return FileText.decode(file.bytes(position - bytes, (int) bytes));
    }

    /** The position after the next boundary chunk; the file's size when there is none. */
    long afterBoundary(long from) {
        int matched = 0;
        for (long at = from; at < file.size(); at++) {
            byte next = window.at(at, 1).get();
            matched = next == XdfFormat.BOUNDARY_MARK[matched] ? matched + 1 : next == XdfFormat.BOUNDARY_MARK[0] ? 1 : 0;
            if (matched == XdfFormat.BOUNDARY_MARK.length) {
                return at + 1;
            }
        }
        return file.size();
    }

    static void require(boolean valid) {
        if (!valid) {
            throw new Damaged();
        }
    }
}
