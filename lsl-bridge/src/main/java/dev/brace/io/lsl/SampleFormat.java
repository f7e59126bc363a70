package dev.brace.io.lsl;

import java.util.Locale;

/** How a stream's values travel. Brace holds numbers as doubles, so an int64 is exact only up to 2^53. */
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

    /** The size of one value; 0 for strings, which vary. */
    public int bytes() {
        return bytes;
    }

    /** The name in LSL's XML. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
