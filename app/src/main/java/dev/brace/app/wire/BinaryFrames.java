package dev.brace.app.wire;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The binary form of a frame: 128 bytes, little-endian, each field on its natural boundary.
 *
 * <pre>
 *        +0      +1      +2      +3      +4      +5      +6      +7
 *      +-------------------------------+---------------+-------+-------+
 *    0 | magic "BRCE"                  | length u16    |version| type  |
 *      +-------------------------------+---------------+-------+-------+
 *    8 | run id u64                                                    |
 *   16 | sequence u64                                                  |
 *      +-------------------------------+-------+-------+-------+-------+
 *   24 | alert id u32                  | kind  | state |reason |sensors|
 *      +-------------------------------+-------+-------+-------+-------+
 *   32 | sample time, s, f64                                           |
 *      +-------------------------------+-------------------------------+
 *   40 | confidence f32                | age, us, u32                  |
 *      +-------------------------------+-------------------------------+
 *   48 | sent, us since the run began, u64                             |
 *   56 | nonce u64                                                     |
 *   64 | reserved, 28 bytes                                            |
 *   92 | MAC of bytes 0-91, 32 bytes                                   |
 *  124 | CRC-32 of bytes 0-123, u32                                    |
 *      +---------------------------------------------------------------+
 * </pre>
 *
 * An instance reuses its buffer, so it serves one thread.
 */
public final class BinaryFrames {
    public static final int LENGTH = 128;

    private static final int MAGIC = 0x45435242;
    private static final byte VERSION = 1;
    private static final byte HEARTBEAT = 1;
    private static final byte ALERT = 2;
    private static final int CRC_AT = 124;
    private static final long MAX_U32 = 0xffff_ffffL;

    private final ByteBuffer buffer = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32 crc = new CRC32();

    /** The frame's bytes, which the next call overwrites. */
    public byte[] encode(Frame frame) {
        Status status = frame.status();
        Frame.Alert alert = frame.alert();
        buffer.clear()
                .putInt(MAGIC)
                .putShort((short) LENGTH)
                .put(VERSION)
                .put(frame.isAlert() ? ALERT : HEARTBEAT)
                .putLong(frame.runId())
                .putLong(frame.sequence())
                .putInt((int) frame.alertId())
                .put((byte) alert.kind().code())
                .put((byte) status.state().code())
                .put((byte) status.reason().code())
                .put((byte) status.sensors())
                .putDouble(alert.timeS())
                .putFloat(alert.confidence())
                .putInt((int) Math.min(alert.ageUs(), MAX_U32))
                .putLong(frame.sentUs())
                .putInt(CRC_AT, checksum(buffer.array()));
        return buffer.array();
    }

    /** Reads {@link #LENGTH} bytes. Unknown codes fail safe: a state reads as blind, a type or kind as no alert. */
    public Frame decode(byte[] bytes) throws ProtocolException {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length != LENGTH || in.getInt(0) != MAGIC) {
            throw new ProtocolException("it is not a Brace frame");
        }
        if (in.get(6) != VERSION || in.getShort(4) != LENGTH) {
            throw new ProtocolException("its version or length is not that of version " + VERSION);
        }
        if (in.getInt(CRC_AT) != checksum(bytes)) {
            throw new ProtocolException("its checksum is wrong");
        }
        Kind kind = in.get(7) == ALERT ? byCode(Kind.values(), in.get(28), Kind.NONE) : Kind.NONE;
        Status status = new Status(
                byCode(State.values(), in.get(29), State.BLIND),
                byCode(Reason.values(), in.get(30), Reason.OTHER),
                Byte.toUnsignedInt(in.get(31)),
                "");
        return new Frame(
                in.getLong(8),
                in.getLong(16),
                in.getLong(48),
                Integer.toUnsignedLong(in.getInt(24)),
                status,
                new Frame.Alert(kind, in.getDouble(32), in.getFloat(40), Integer.toUnsignedLong(in.getInt(44))));
    }

    private int checksum(byte[] bytes) {
        crc.reset();
        crc.update(bytes, 0, CRC_AT);
        return (int) crc.getValue();
    }

    private static <T extends Coded> T byCode(T[] known, byte code, T otherwise) {
        return Arrays.stream(known)
                .filter(constant -> constant.code() == Byte.toUnsignedInt(code))
                .findFirst()
                .orElse(otherwise);
    }
}
