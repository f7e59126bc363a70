package dev.brace.io.lsl.wire;

import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.CheckedOutlet;
import io.netty.buffer.ByteBuf;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * One stream's samples in one byte order.
 *
 * <pre>
 * sample:  tag 2, timestamp (8), values   or   tag 1, values: one period after the sample before
 * text:    width of the length (1: holds 1, 2, 4 or 8), length, bytes
 * </pre>
 */
public final class SampleCodec {
    private static final int TAG_DEDUCED_TIME = 1;
    private static final int TAG_WITH_TIMESTAMP = 2;

    private final SampleFormat format;
    private final boolean littleEndian;
    private final double periodS;
    private final double[] values;
    private final String[] texts;
    private double timeS = Double.NaN;

    public SampleCodec(StreamInfo stream, ByteOrder order) {
        format = stream.format();
        littleEndian = order.equals(ByteOrder.LITTLE_ENDIAN);
        periodS = stream.spec().rateHz() > 0 ? 1 / stream.spec().rateHz() : 0;
        values = new double[stream.isMarkers() ? 0 : stream.channelCount()];
        texts = new String[stream.isMarkers() ? stream.channelCount() : 0];
    }

    /** Consumes one sample, or nothing if it has not completely arrived. */
    public boolean read(ByteBuf in) throws ProtocolException {
        if (!in.isReadable()) {
            return false;
        }
        int tag = in.getByte(in.readerIndex());
        if (tag != TAG_DEDUCED_TIME && tag != TAG_WITH_TIMESTAMP) {
            throw new ProtocolException("the source sent something that is not a sample");
        }
        int head = tag == TAG_WITH_TIMESTAMP ? 1 + Double.BYTES : 1;
        if (!in.isReadable(head + values.length * format.bytes()) || !hasCompleteTexts(in, in.readerIndex() + head)) {
            return false;
        }
        in.skipBytes(1);
        timeS = tag == TAG_WITH_TIMESTAMP ? Double.longBitsToDouble(readBits(in, Double.BYTES)) : timeS + periodS;
        for (int i = 0; i < values.length; i++) {
            long bits = readBits(in, format.bytes());
            values[i] = switch (format) {
                case FLOAT32 -> Float.intBitsToFloat((int) bits);
                case DOUBLE64 -> Double.longBitsToDouble(bits);
                default -> (double) bits;
            };
        }
        for (int i = 0; i < texts.length; i++) {
            int width = in.readByte();
            int length = (int) unsigned(readBits(in, width), width);
            texts[i] = in.readCharSequence(length, StandardCharsets.UTF_8).toString();
        }
        return true;
    }

    /** Returns the time of the last sample read, or NaN while there has been no timestamp to deduce it from. */
    public double timeS() {
        return timeS;
    }

    /** Returns the values of the last sample read. The next read overwrites the array. */
    public double[] values() {
        return values;
    }

    public String[] texts() {
        return texts.clone();
    }

    /** Writes a numeric sample. Integers saturate at their format's range. */
    public void write(ByteBuf out, double stampS, double[] sample) {
        writeTimestamp(out, stampS);
        long max = Long.MAX_VALUE >> (Long.SIZE - Byte.SIZE * format.bytes());
        for (double value : sample) {
            long bits =
                    switch (format) {
                        case FLOAT32 -> Float.floatToRawIntBits((float) value);
                        case DOUBLE64 -> Double.doubleToRawLongBits(value);
                        default -> Math.max(-max - 1, Math.min(max, (long) value));
                    };
            writeBits(out, bits, format.bytes());
        }
    }

    public void write(ByteBuf out, double stampS, byte[][] sample) {
        writeTimestamp(out, stampS);
        for (byte[] text : sample) {
            int width = text.length <= 0xFF ? 1 : 4;
            writeBits(out.writeByte(width), text.length, width);
            out.writeBytes(text);
        }
    }

    void resetTimestamp() {
        timeS = Double.NaN;
    }

    private void writeTimestamp(ByteBuf out, double stampS) {
        writeBits(out.writeByte(TAG_WITH_TIMESTAMP), Double.doubleToRawLongBits(stampS), Double.BYTES);
    }

    private boolean hasCompleteTexts(ByteBuf in, int start) throws ProtocolException {
        int at = start;
        long remainingBytes = CheckedOutlet.MAX_TEXT_BYTES;
        for (int i = 0; i < texts.length; i++) {
            if (at >= in.writerIndex()) {
                return false;
            }
            int width = in.getByte(at++);
            if (width != 1 && width != 2 && width != 4 && width != 8) {
                throw new ProtocolException("the source sent a malformed marker");
            }
            if (at + width > in.writerIndex()) {
                return false;
            }
            long length = unsigned(peekBits(in, at, width), width);
            if (length < 0 || length > remainingBytes) {
                throw new ProtocolException("the source sent a marker longer than 1 MiB");
            }
            remainingBytes -= length;
            at += width + (int) length;
        }
        return at <= in.writerIndex();
    }

    private static long unsigned(long signed, int width) {
        return signed & (-1L >>> (Long.SIZE - Byte.SIZE * width));
    }

    private long readBits(ByteBuf in, int width) {
        long value = peekBits(in, in.readerIndex(), width);
        in.skipBytes(width);
        return value;
    }

    private long peekBits(ByteBuf in, int at, int width) {
        return switch (width) {
            case 1 -> in.getByte(at);
            case 2 -> littleEndian ? in.getShortLE(at) : in.getShort(at);
            case 4 -> littleEndian ? in.getIntLE(at) : in.getInt(at);
            default -> littleEndian ? in.getLongLE(at) : in.getLong(at);
        };
    }

    private void writeBits(ByteBuf out, long bits, int width) {
        long ordered = littleEndian ? Long.reverseBytes(bits) >> (Long.SIZE - Byte.SIZE * width) : bits;
        switch (width) {
            case 1 -> out.writeByte((int) ordered);
            case 2 -> out.writeShort((int) ordered);
            case 4 -> out.writeInt((int) ordered);
            default -> out.writeLong(ordered);
        }
    }
}
