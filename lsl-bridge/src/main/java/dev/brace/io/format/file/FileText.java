package dev.brace.io.format.file;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decodes text from files, and makes it safe for messages. */
public final class FileText {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");
    private static final char DOS_END_OF_FILE = 0x1a;
    private static final int QUOTE_LENGTH = 60;

    private FileText() {}

    /** Decodes as UTF-8 where the bytes are valid UTF-8, and otherwise as Windows-1252. */
    public static String decode(byte[] bytes) {
        return utf8(bytes).orElseGet(() -> new String(bytes, WINDOWS));
    }

    static Optional<String> utf8(byte[] bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** Removes surrounding spaces, including no-break and zero-width ones. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c)
                || c == 0
                || c == DOS_END_OF_FILE
                || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
    }

    /** Replaces control characters, so that the text cannot move a terminal's cursor or start a line. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    /** Returns the text in quotes, shortened to fit a message. */
    public static String quote(String text) {
        return "'" + (text.length() > QUOTE_LENGTH ? text.substring(0, QUOTE_LENGTH) + "..." : text) + "'";
    }
}
