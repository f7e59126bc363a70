package dev.brace.bench.fuzz;

import dev.brace.app.protocol.BinaryFrames;
import dev.brace.app.protocol.Outcome;
import dev.brace.app.protocol.Report;
import dev.brace.app.protocol.Request;
import dev.brace.app.protocol.SharedKey;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fuzzes a subscriber's request, with its checksum corrected. It must be refused, or survive a round trip unchanged. It
 * may count as signed only if the key's holder wrote it.
 */
final class CommandTarget implements FuzzTarget {
    private final BinaryFrames keyless = new BinaryFrames();
    private final BinaryFrames keyed = new BinaryFrames(Optional.of(key()));

    @Override
    public Stream<byte[]> seeds() {
        return Stream.of(Request.Type.values())
                .map(type -> keyed.encode(new Request(
                                type,
                                1,
                                2,
                                3,
                                4,
                                5,
                                type == Request.Type.REPORT ? new Report("knee", 6, Outcome.ACTED, 7) : Report.NONE))
                        .clone());
    }

    @Override
    public void check(byte[] input) throws ProtocolException {
        byte[] bytes = FrameTarget.withValidChecksum(input);
        Request request;
        try {
            request = keyed.request(bytes);
        } catch (ProtocolException e) {
            return;
        }
        byte[] genuine = keyed.encode(request).clone();
        FuzzTarget.require(keyed.request(genuine).equals(request), "a request survives the round trip");
        FuzzTarget.require(keyed.isSigned(bytes) == Arrays.equals(bytes, genuine), "only the genuine bytes are signed");
        FuzzTarget.require(!keyless.isSigned(bytes), "nothing is signed without a key");
    }

    /** Returns a fixed key, so that saved inputs keep their meaning. */
    private static SharedKey key() {
        try {
            Path file = Files.writeString(Files.createTempFile("fuzz", ".key"), "5a".repeat(32));
            SharedKey key = SharedKey.read(file);
            Files.delete(file);
            return key;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
