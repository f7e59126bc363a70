package dev.brace.io.format.file;

import java.nio.ByteBuffer;

/** Says how a file stores one number. */
public enum NumberEncoding {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    /** This encoding is always little-endian. */
    INT24(3),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    NumberEncoding(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public double read(ByteBuffer from) {
        return switch (this) {
            case INT8 -> from.get();
            case UINT8 -> from.get() & 0xff;
            case INT16 -> from.getShort();
            case UINT16 -> from.getChar();
            case INT24 -> (from.get() & 0xff) | ((from.get() & 0xff) << 8) | (from.get() << 16);
            case INT32 -> from.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(from.getInt());
            case INT64 -> (double) from.getLong();
            case FLOAT32 -> from.getFloat();
            case FLOAT64 -> from.getDouble();
        };
    }
}
