package dev.brace.bench.fuzz;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Frame;
import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Fuzzes a binary frame, as it is and with its checksum corrected. It must be refused, or be intact and survive a round
 * trip unchanged.
 */
final class FrameTarget implements FuzzTarget {
    private static final int CRC_OFFSET = BinaryFrames.LENGTH - Integer.BYTES;

    private final BinaryFrames frames = new BinaryFrames();

    @Override
    public Stream<byte[]> seeds() {
        Status status = new Status(State.ARMED, Reason.NONE, 7, 15, "");
        return Stream.of(AlertKind.values())
                .map(kind -> new Frame(
                        1,
                        2,
                        3,
                        4,
                        status,
                        new Frame.Alert(
                                kind,
                                5.5,
                                0.75f,
                                600,
                                3,
                                new BodyState(BodyState.Stance.LEFT, 50, 120, BodyState.Direction.FORWARD))))
                .map(frame -> frames.encode(frame).clone());
    }

    @Override
    public void check(byte[] input) throws ProtocolException {
        byte[] corrected = withValidChecksum(input);
        FuzzTarget.require(decode(input).isEmpty() || Arrays.equals(input, corrected), "a damaged frame is refused");
        Optional<Frame> frame = decode(corrected);
        if (frame.isPresent()) {
            FuzzTarget.require(
                    frames.decode(frames.encode(frame.get())).equals(frame.get()), "a frame survives the round trip");
        }
    }

    private Optional<Frame> decode(byte[] bytes) {
        try {
            return Optional.of(frames.decode(bytes));
        } catch (ProtocolException e) {
            return Optional.empty();
        }
    }

    static byte[] withValidChecksum(byte[] input) {
        byte[] bytes = Arrays.copyOf(input, BinaryFrames.LENGTH);
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, CRC_OFFSET);
        return ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(CRC_OFFSET, (int) crc.getValue())
                .array();
    }
}
