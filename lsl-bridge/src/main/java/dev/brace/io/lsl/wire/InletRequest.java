package dev.brace.io.lsl.wire;

import io.netty.buffer.ByteBuf;
import java.net.ProtocolException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Represents what an inlet asks of an outlet's data port. */
public sealed interface InletRequest {
    /** Asks for the whole description. */
    record FullInfo() implements InletRequest {}

    /** Asks for the short description, if the stream matches the query. */
    record ShortInfo(String query) implements InletRequest {}

    /** Asks for the samples. If a uid is given, the stream must have it. */
    record StreamFeed(String uid, int version, ByteOrder order) implements InletRequest {}

    /** Consumes a request, or nothing if it has not completely arrived. */
    static Optional<InletRequest> read(ByteBuf in) throws ProtocolException {
        List<String> lines = HandshakeHeader.peekLines(in);
        String first = lines.isEmpty() ? "" : lines.get(0);
        if (lines.isEmpty() || (first.equals("LSL:shortinfo") && lines.size() < 2)) {
            return Optional.empty();
        }
        if (first.equals("LSL:fullinfo") || first.equals("LSL:shortinfo")) {
            in.skipBytes(in.readableBytes());
            return Optional.of(first.equals("LSL:fullinfo") ? new FullInfo() : new ShortInfo(lines.get(1)));
        }
        Matcher feed = Pattern.compile("LSL:streamfeed/(\\d{1,4}) ?(.*)").matcher(first);
        if (!feed.matches()) {
            throw new ProtocolException("not a request of LSL protocol 1.10");
        }
        return HandshakeHeader.read(in)
                .map(header -> new StreamFeed(
                        feed.group(2), Integer.parseInt(feed.group(1)), header.byteOrder("native-byte-order")));
    }
}
