package dev.brace.io.format.xdf;

import java.util.HexFormat;

/**
 * The format's constants. A file is {@code XDF:} and then chunks, all little-endian:
 *
 * <pre>
 * chunk   = length, tag (2 bytes), content     the length counts the tag and the content
 * length  = its own width (1, 4 or 8), value
 * content = stream id (4 bytes) and the rest, except in the file header and boundaries
 * samples = count (as a length), then for each: 8 and a time stamp or 0 for none, then the values
 * </pre>
 */
final class XdfFormat {
    static final String MAGIC = "XDF:";
    static final int FILE_HEADER = 1;
    static final int STREAM_HEADER = 2;
    static final int SAMPLES = 3;
    static final int CLOCK_OFFSET = 4;
    static final int BOUNDARY = 5;
    static final int STREAM_FOOTER = 6;

    /** A boundary chunk holds these bytes, which let a reader resynchronise after damage. */
    static final byte[] BOUNDARY_MARK = HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4");

    /** The {@code writer} in the header of Brace's own files begins with this text. */
    static final String WRITER_PREFIX = "Brace";

    /** A stream of this type stores the order in which Brace read the samples of the other streams. */
    static final String READ_ORDER_TYPE = "BraceTurns";

    /** No clock reaches this, even in nanoseconds, and a fit to larger times could overflow. */
    private static final double MAX_TIME = 1e30;

    private XdfFormat() {}

    /** Returns whether a value can be a timestamp or a clock offset. Any other is damage. */
    static boolean isTime(double value) {
        return Math.abs(value) < MAX_TIME;
    }
}
