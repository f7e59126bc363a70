package dev.brace.io.lsl.wire;

import io.netty.buffer.ByteBuf;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Holds a handshake header: a first line, {@code Key: value} lines, and an empty line. Keys are held in lower case. */
record HandshakeHeader(String firstLine, Map<String, String> fields) {
    private static final int MAX_BYTES = 8192;

    /** Consumes a header, or nothing if it has not completely arrived. */
    static Optional<HandshakeHeader> read(ByteBuf in) throws ProtocolException {
        List<String> lines = peekLines(in);
        if (lines.size() < 2 || !lines.get(lines.size() - 1).isEmpty()) {
            return Optional.empty();
        }
        Map<String, String> fields = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] parts = line.split(";", 2)[0].split(":", 2);
            if (parts.length == 2) {
                fields.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
            }
        }
        lines.forEach(line -> in.skipBytes(in.bytesBefore((byte) '\n') + 1));
        return Optional.of(new HandshakeHeader(lines.get(0), fields));
    }

    /**
     * Returns the complete lines that have arrived, up to the first empty one after the first line. It consumes
     * nothing.
     */
    static List<String> peekLines(ByteBuf in) throws ProtocolException {
        List<String> lines = new ArrayList<>();
        int at = in.readerIndex();
        int limit = at + Math.min(in.readableBytes(), MAX_BYTES);
        while (lines.size() < 2 || !lines.get(lines.size() - 1).isEmpty()) {
            int end = in.indexOf(at, limit, (byte) '\n');
            if (end < 0) {
                if (in.isReadable(MAX_BYTES)) {
                    throw new ProtocolException("the handshake is longer than " + MAX_BYTES + " bytes");
                }
                break;
            }
            lines.add(in.toString(at, end - at, StandardCharsets.UTF_8).strip());
            at = end + 1;
        }
        return lines;
    }

    ByteOrder byteOrder(String key) {
        return switch (fields.getOrDefault(key, "0")) {
            case "1234" -> ByteOrder.LITTLE_ENDIAN;
            case "4321" -> ByteOrder.BIG_ENDIAN;
            default -> ByteOrder.nativeOrder();
        };
    }

    static String byteOrderCode(ByteOrder order) {
        return order.equals(ByteOrder.LITTLE_ENDIAN) ? "1234" : "4321";
    }
}
