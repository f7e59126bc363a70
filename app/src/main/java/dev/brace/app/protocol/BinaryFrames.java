package dev.brace.app.protocol;

import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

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
 *      +-------------------------------+-------+-------+---------------+
 *   64 | held, us since the hello, u32 |result | kinds | reserved      |
 *      +-------------------------------+-------+-------+---------------+
 *   72 | perturbation id u32           |stance | phase | size u16      |
 *      +-------+-----------------------+-------+-------+---------------+
 *   80 |direct.| reserved, to byte 91                                  |
 *      +-------+-------------------------------------------------------+
 *   92 | MAC of bytes 0-91, 32 bytes                                   |
 *  124 | CRC-32 of bytes 0-123, u32                                    |
 *      +---------------------------------------------------------------+
 * </pre>
 *
 * Requests and replies have the same layout, except that a report has its outcome at byte 28 and its name at bytes
 * 72-87, and that byte 44 begins a report's "ago" or a movement's duration. An instance reuses its buffer, so it serves one thread.
 */
public final class BinaryFrames {
    public static final int LENGTH = 128;

    private static final int MAGIC = 0x45435242;
    private static final byte VERSION = 1;
    private static final byte HEARTBEAT = 1;
    private static final byte ALERT = 2;
    private static final byte REPLY = 7;
    private static final byte UNCONFIRMED = 8;
    private static final int RESULT_AT = 68;
    private static final int KINDS_AT = 69;
    private static final int PERTURBATION_AT = 72;
    private static final int NAME_AT = 72;
    private static final int BODY_AT = 76;
    private static final int MAC_AT = 92;
    private static final int CRC_AT = 124;
    private static final long MAX_U32 = 0xffff_ffffL;

    private final ByteBuffer buffer = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32 crc = new CRC32();
    private final @Nullable SharedKey key;

    /** Makes a codec that neither signs nor verifies. */
    public BinaryFrames() {
        this(Optional.empty());
    }

    public BinaryFrames(Optional<SharedKey> key) {
        this.key = key.orElse(null);
    }

    /** Returns the frame's bytes, which the next call overwrites. */
    public byte[] encode(Frame frame) {
        return encode(frame, NonceEcho.NONE);
    }

    /** Returns the frame's bytes for one subscriber, which the next call overwrites. */
    public byte[] encode(Frame frame, NonceEcho echo) {
        put(frame.isAlert() ? ALERT : frame.isUnconfirmed() ? UNCONFIRMED : HEARTBEAT, frame, echo);
        return signAndChecksum();
    }

    /** Returns the request's bytes, which the next call overwrites. */
    public byte[] encode(Request request) {
        Report report = request.report();
        begin((byte) request.type().code(), request.runId())
                .putInt(24, (int) report.alertId())
                .put(28, (byte) report.outcome().code())
                .putInt(44, saturated(request.type() == Request.Type.MOVING ? request.durationUs() : report.agoUs()))
                .putLong(48, request.seenUs())
                .putLong(56, request.nonce())
                .putInt(64, saturated(request.heldUs()))
                .put(NAME_AT, report.name().getBytes(StandardCharsets.US_ASCII));
        return signAndChecksum();
    }

    /** Returns the bytes of the reply to a command, which the next call overwrites. */
    public byte[] reply(Frame heartbeat, Request command, CommandResult result) {
        put(REPLY, heartbeat, new NonceEcho(command.nonce(), 0));
        buffer.put(RESULT_AT, (byte) result.code());
        return signAndChecksum();
    }

    /** Reads {@link #LENGTH} bytes. Unknown codes fail safe: a state reads as blind, a type or kind as no alert. */
    public Frame decode(byte[] bytes) throws ProtocolException {
        ByteBuffer in = check(bytes);
        AlertKind kind = in.get(7) == ALERT
                ? byCode(AlertKind.values(), AlertKind::code, in.get(28)).orElse(AlertKind.NONE)
                : AlertKind.NONE;
        Status status = new Status(
                byCode(State.values(), in.get(29)).orElse(State.BLIND),
                byCode(Reason.values(), in.get(30)).orElse(Reason.OTHER),
                Byte.toUnsignedInt(in.get(31)),
                Byte.toUnsignedInt(in.get(KINDS_AT)),
                "");
        return new Frame(
                in.getLong(8),
                in.getLong(16),
                in.getLong(48),
                u32(in, 24),
                status,
                new Frame.Alert(
                        kind,
                        in.getDouble(32),
                        in.getFloat(40),
                        u32(in, 44),
                        kind != AlertKind.NONE || in.get(7) == UNCONFIRMED ? u32(in, PERTURBATION_AT) : 0,
                        BodyState.unpack(in.getLong(BODY_AT))));
    }

    /** Reads what a subscriber sent. */
    public Request request(byte[] bytes) throws ProtocolException {
        ByteBuffer in = check(bytes);
        Request.Type type = byCode(Request.Type.values(), in.get(7))
                .orElseThrow(() ->
                        new ProtocolException("its type, " + Byte.toUnsignedInt(bytes[7]) + ", is not a request"));
        return new Request(
                type,
                in.getLong(8),
                in.getLong(48),
                in.getLong(56),
                u32(in, 64),
                type == Request.Type.MOVING ? u32(in, 44) : 0,
                type == Request.Type.REPORT ? report(in) : Report.NONE);
    }

    /** Returns whether a frame could begin at this offset, going by the bytes from there to the end of the array. */
    public static boolean couldBeginAt(byte[] bytes, int offset) {
        for (int i = 0; i < Integer.BYTES && offset + i < bytes.length; i++) {
            if (bytes[offset + i] != (byte) (MAGIC >> (Byte.SIZE * i))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether there is a key and these bytes carry its MAC. */
    public boolean isSigned(byte[] bytes) {
        return key != null && MessageDigest.isEqual(key.sign(bytes, MAC_AT), Arrays.copyOfRange(bytes, MAC_AT, CRC_AT));
    }

    /** Reads the nonce echo from bytes that {@link #decode} has accepted. */
    public static NonceEcho echo(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return new NonceEcho(in.getLong(56), u32(in, 64));
    }

    /** Reads the result from bytes that {@link #decode} has accepted, if they are a reply. */
    public static Optional<CommandResult> result(byte[] bytes) {
        return bytes[7] == REPLY ? byCode(CommandResult.values(), bytes[RESULT_AT]) : Optional.empty();
    }

    private static Report report(ByteBuffer in) throws ProtocolException {
        byte[] padded = new byte[Report.MAX_NAME_LENGTH];
        in.get(NAME_AT, padded);
        String name = new String(padded, StandardCharsets.US_ASCII).split("\0", 2)[0];
        if (!Report.isName(name)) {
            throw new ProtocolException("a controller's name is " + Report.NAME_RULE);
        }
        return new Report(
                name, u32(in, 24), byCode(Outcome.values(), in.get(28)).orElse(Outcome.NONE), u32(in, 44));
    }

    private static long u32(ByteBuffer in, int offset) {
        return Integer.toUnsignedLong(in.getInt(offset));
    }

    private static int saturated(long value) {
        return (int) Math.min(value, MAX_U32);
    }

    private ByteBuffer begin(byte type, long runId) {
        Arrays.fill(buffer.array(), (byte) 0);
        return buffer.clear()
                .putInt(MAGIC)
                .putShort((short) LENGTH)
                .put(VERSION)
                .put(type)
                .putLong(runId);
    }

    private void put(byte type, Frame frame, NonceEcho echo) {
        Status status = frame.status();
        Frame.Alert alert = frame.alert();
        begin(type, frame.runId())
                .putLong(frame.sequence())
                .putInt((int) frame.alertId())
                .put((byte) alert.kind().code())
                .put((byte) status.state().code())
                .put((byte) status.reason().code())
                .put((byte) status.sensors())
                .putDouble(alert.timeS())
                .putFloat(alert.confidence())
                .putInt(saturated(alert.ageUs()))
                .putLong(frame.sentUs())
                .putLong(echo.nonce())
                .putInt(saturated(echo.heldUs()))
                .put(KINDS_AT, (byte) status.kinds())
                .putInt(PERTURBATION_AT, (int) alert.perturbationId())
                .putLong(BODY_AT, alert.body().packed());
    }

    private byte[] signAndChecksum() {
        if (key != null) {
            buffer.put(MAC_AT, key.sign(buffer.array(), MAC_AT));
        }
        return buffer.putInt(CRC_AT, checksum(buffer.array())).array();
    }

    /** Checks the magic, length, version and CRC. */
    private ByteBuffer check(byte[] bytes) throws ProtocolException {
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
        return in;
    }

    private int checksum(byte[] bytes) {
        crc.reset();
        crc.update(bytes, 0, CRC_AT);
        return (int) crc.getValue();
    }

    private static <T extends WireCode> Optional<T> byCode(T[] known, byte code) {
        return byCode(known, WireCode::code, code);
    }

    private static <T> Optional<T> byCode(T[] known, ToIntFunction<T> codeOf, byte code) {
        return Arrays.stream(known)
                .filter(constant -> codeOf.applyAsInt(constant) == Byte.toUnsignedInt(code))
                .findFirst();
    }
}
