package dev.brace.io.format.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in UTF-8, UTF-16, UTF-32 or a Windows code page, with any line ending. */
public final class LineReader {
    private static final int MAX_LENGTH = 1 << 20;

    private final InputFile file;
    private final FileReadBuffer window;
    private final Charset charset;
    private final int unitBytes;
    private final StringBuilder line = new StringBuilder();
    private long position;
    private long number;
    private boolean guessedCodePage;
    private boolean ended = true;

    public LineReader(InputFile file) {
        this.file = file;
        String head = HexFormat.of().formatHex(file.bytes(0, 4));
        // Without a byte-order mark, wide text shows by the zero bytes of its first letters.
        boolean wide32 = head.matches("fffe0000|0000feff|..000000|000000..");
        boolean bigEndian = head.matches("feff.*|00.*");
        unitBytes = wide32 ? 4 : head.matches("fffe.*|feff.*|..00..00|00..00..") ? 2 : 1;
        charset = Charset.forName(unitBytes == 1 ? "UTF-8" : "UTF-" + 8 * unitBytes + (bigEndian ? "BE" : "LE"));
        window = new FileReadBuffer(file, FileReadBuffer.CAPACITY, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        byte[] mark = "\ufeff".getBytes(charset);
        position = Arrays.equals(file.bytes(0, mark.length), mark) ? mark.length : 0;
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String next() {
        if (peek() < 0) {
            return null;
        }
        number++;
        line.setLength(0);
        int allBits = 0;
        int unit = take();
        for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = take()) {
            if (line.length() >= MAX_LENGTH) {
                throw file.problem("line " + number + " is over a million characters long. Is this a text file?");
            }
            line.appendCodePoint(unit);
            allBits |= unit;
        }
        ended = unit >= 0;
        if (unit == '\r' && peek() == '\n') {
            take();
        }
        if (unitBytes > 1 || allBits < 0x80) {
            return line.toString();
        }
        byte[] bytes = line.toString().getBytes(StandardCharsets.ISO_8859_1);
        guessedCodePage |= FileText.utf8(bytes).isEmpty();
        return FileText.decode(bytes);
    }

    /** Of the last line returned, from 1. */
    public long number() {
        return number;
    }

    /** Whether the file stopped within the last line returned, as it does when it is cut. */
    public boolean unfinished() {
        return !ended;
    }

    /** Whether a line so far was not Unicode, and so was read as Windows-1252. */
    public boolean guessedCodePage() {
        return guessedCodePage;
    }

    private int take() {
        int unit = peek();
        position += unitBytes;
        return unit;
    }

    private int peek() {
        if (position + unitBytes > file.size()) {
            return -1;
        }
        ByteBuffer bytes = window.at(position, unitBytes);
        int unit = unitBytes == 1 ? bytes.get() & 0xff : unitBytes == 2 ? bytes.getChar() : bytes.getInt();
        return Character.isValidCodePoint(unit) ? unit : '?';
    }
}
