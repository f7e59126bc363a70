package dev.brace.io.format.c3d;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** Names the processor type of a C3D file, which sets its byte order and floating-point format. */
enum ProcessorType {
    INTEL,
    DEC,
    MIPS;

    private static final int FIRST_CODE = 84;

    static Optional<ProcessorType> of(int code) {
        return Arrays.stream(values())
                .skip(code < FIRST_CODE ? 3 : code - FIRST_CODE)
                .findFirst();
    }

    ByteOrder order() {
        return this == MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** A DEC float has its halves swapped, an exponent larger by 2, and no values below the normal range. */
    double readFloat(ByteBuffer from) {
        if (this != DEC) {
            return from.getFloat();
        }
        int bits = Integer.rotateLeft(from.getInt(), 16);
        int exponent = (bits >>> 23) & 0xff;
        double magnitude = exponent == 0 ? 0 : Math.scalb((double) ((bits & 0x7fffff) | 0x800000), exponent - 152);
        return bits < 0 ? -magnitude : magnitude;
    }
}
