package dev.brace.io.lsl;

import java.util.Locale;

/** Says how a stream's values are encoded. Brace holds numbers as doubles, so an int64 is exact only up to 2^53. */
public enum SampleFormat {
    FLOAT32(4),
    DOUBLE64(8),
    STRING(0),
    INT32(4),
    INT16(2),
    INT8(1),
    INT64(8);

    private final int bytes;

    SampleFormat(int bytes) {
        this.bytes = bytes;
    }

    /** Returns the size of one value, or 0 for strings, whose size varies. */
    public int bytes() {
        return bytes;
    }

    /** Returns the name used in LSL's XML. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
