package dev.brace.io.format.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a text file in UTF-8, UTF-16, UTF-32 or a Windows code page, with any line ending. */
public final class LineReader {
    private static final int MAX_LENGTH = 1 << 20;

    private final InputFile file;
    private final FileReadBuffer window;
    private final Charset charset;
    private final int codeUnitBytes;
    private final StringBuilder line = new StringBuilder();
    private long position;
    private long lineNumber;
    private boolean guessedCodePage;
    private boolean lineTerminated = true;

    public LineReader(InputFile file) {
        this.file = file;
        String head = HexFormat.of().formatHex(file.bytes(0, 4));
        // Without a byte-order mark, UTF-16 and UTF-32 are recognised by the zero bytes of the first letters.
        boolean wide32 = head.matches("fffe0000|0000feff|..000000|000000..");
        boolean bigEndian = head.matches("feff.*|00.*");
        codeUnitBytes = wide32 ? 4 : head.matches("fffe.*|feff.*|..00..00|00..00..") ? 2 : 1;
        charset =
                Charset.forName(codeUnitBytes == 1 ? "UTF-8" : "UTF-" + 8 * codeUnitBytes + (bigEndian ? "BE" : "LE"));
        window = new FileReadBuffer(
                file, FileReadBuffer.CAPACITY, bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        byte[] byteOrderMark = "\ufeff".getBytes(charset);
        position = Arrays.equals(file.bytes(0, byteOrderMark.length), byteOrderMark) ? byteOrderMark.length : 0;
    }

    /** Returns the next line without its ending, or null after the last. */
    public @Nullable String next() {
        if (peek() < 0) {
            return null;
        }
        lineNumber++;
        line.setLength(0);
        int allBits = 0;
        int codeUnit = take();
        for (; codeUnit >= 0 && codeUnit != '\n' && codeUnit != '\r'; codeUnit = take()) {
            if (line.length() >= MAX_LENGTH) {
                throw file.error("line " + lineNumber + " is over a million characters long. Is this a text file?");
            }
            line.appendCodePoint(codeUnit);
            allBits |= codeUnit;
        }
        lineTerminated = codeUnit >= 0;
        if (codeUnit == '\r' && peek() == '\n') {
            take();
        }
        if (codeUnitBytes > 1 || allBits < 0x80) {
            return line.toString();
        }
        byte[] bytes = line.toString().getBytes(StandardCharsets.ISO_8859_1);
        guessedCodePage |= FileText.utf8(bytes).isEmpty();
        return FileText.decode(bytes);
    }

    public void skip(int lines) {
        for (int i = 0; i < lines; i++) {
            next();
        }
    }

    /** Returns the number of the last line read, counted from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** Returns whether the file ended within the last line read, as a truncated file does. */
    public boolean lastLineUnterminated() {
        return !lineTerminated;
    }

    /** Returns whether any line so far was not Unicode, and so was read as Windows-1252. */
    public boolean guessedCodePage() {
        return guessedCodePage;
    }

    private int take() {
        int codeUnit = peek();
        position += codeUnitBytes;
        return codeUnit;
    }

    private int peek() {
        if (position + codeUnitBytes > file.size()) {
            return -1;
        }
        ByteBuffer bytes = window.at(position, codeUnitBytes);
        int codeUnit = codeUnitBytes == 1 ? bytes.get() & 0xff : codeUnitBytes == 2 ? bytes.getChar() : bytes.getInt();
        return Character.isValidCodePoint(codeUnit) ? codeUnit : '?';
    }
}
