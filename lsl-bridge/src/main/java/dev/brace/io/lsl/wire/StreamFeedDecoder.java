package dev.brace.io.lsl.wire;

import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;

import io.netty.buffer.ByteBuf;
import java.net.ProtocolException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything that an outlet sends an inlet: its answer, the test pattern, then samples without end. */
public final class StreamFeedDecoder {
    private final StreamInfo stream;
    private final InletDispatcher delivery;
    private final Runnable onOpen;
    private @Nullable SampleCodec codec;
    private int patternSamples;

    /** {@code onOpen} runs once the handshake has passed, before the first sample is delivered. */
    public StreamFeedDecoder(StreamInfo stream, InletDispatcher delivery, Runnable onOpen) {
        this.stream = stream;
        this.delivery = delivery;
        this.onOpen = onOpen;
    }

    /** Consumes all that is whole, and leaves the rest to be offered again with more. */
    public void decode(ByteBuf in) throws ProtocolException {
        if (codec == null) {
            Optional<HandshakeHeader> header = HandshakeHeader.read(in);
            if (header.isEmpty()) {
                return;
            }
            codec = accept(header.get());
        }
        SampleCodec samples = codec;
        while (samples.read(in)) {
            if (patternSamples < Handshake.PATTERN_SAMPLES) {
                checkPattern(samples);
            } else if (stream.isMarkers()) {
                delivery.marker(samples.timeS(), samples.texts());
            } else {
                delivery.sample(samples.timeS(), samples.values());
            }
        }
    }

    private SampleCodec accept(HandshakeHeader header) throws ProtocolException {
        if (!header.first().matches("LSL/1\\d\\d 2\\d\\d\\b.*")) {
            throw new ProtocolException("the source refused the connection");
        }
        if (!header.fields().getOrDefault("uid", stream.uid()).equalsIgnoreCase(stream.uid())) {
            throw new ProtocolException("another stream has taken the source's port");
        }
        if (!header.fields().getOrDefault("data-protocol-version", "100").equals("110")) {
            throw new ProtocolException("the source does not speak LSL protocol 1.10; update it, or use --lsl native");
        }
        return new SampleCodec(stream, header.order("byte-order"));
    }

    private void checkPattern(SampleCodec samples) throws ProtocolException {
        if (!Handshake.isPattern(samples, stream, patternSamples++)) {
            throw new ProtocolException("the source's samples do not match its description");
        }
        if (patternSamples == Handshake.PATTERN_SAMPLES) {
            samples.forgetTime();
            onOpen.run();
        }
    }
}
