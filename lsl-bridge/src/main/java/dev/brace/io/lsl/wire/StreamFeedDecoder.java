package dev.brace.io.lsl.wire;

import dev.brace.io.lsl.StreamInfo;
import dev.brace.io.lsl.backend.InletDispatcher;
import io.netty.buffer.ByteBuf;
import java.net.ProtocolException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decodes everything that an outlet sends an inlet: the handshake response, the test pattern, and then the samples. */
public final class StreamFeedDecoder {
    private final StreamInfo stream;
    private final InletDispatcher dispatcher;
    private final Runnable onOpen;
    private @Nullable SampleCodec codec;
    private int patternSamples;

    /** {@code onOpen} runs once the handshake has passed, before the first sample is delivered. */
    public StreamFeedDecoder(StreamInfo stream, InletDispatcher dispatcher, Runnable onOpen) {
        this.stream = stream;
        this.dispatcher = dispatcher;
        this.onOpen = onOpen;
    }

    /** Consumes all complete messages, and leaves the rest in the buffer until more bytes arrive. */
    public void decode(ByteBuf in) throws ProtocolException {
        if (codec == null) {
            Optional<HandshakeHeader> header = HandshakeHeader.read(in);
            if (header.isEmpty()) {
                return;
            }
            codec = acceptHandshake(header.get());
        }
        SampleCodec samples = codec;
        while (samples.read(in)) {
            if (patternSamples < Handshake.PATTERN_SAMPLES) {
                checkTestPattern(samples);
            } else if (stream.isMarkers()) {
                dispatcher.marker(samples.timeS(), samples.texts());
            } else {
                dispatcher.sample(samples.timeS(), samples.values());
            }
        }
    }

    private SampleCodec acceptHandshake(HandshakeHeader header) throws ProtocolException {
        if (!header.firstLine().matches("LSL/1\\d\\d 2\\d\\d\\b.*")) {
            throw new ProtocolException("the source refused the connection");
        }
        if (!header.fields().getOrDefault("uid", stream.uid()).equalsIgnoreCase(stream.uid())) {
            throw new ProtocolException("another stream has taken the source's port");
        }
        if (!header.fields().getOrDefault("data-protocol-version", "100").equals("110")) {
            throw new ProtocolException("the source does not speak LSL protocol 1.10; update it, or use --lsl native");
        }
        return new SampleCodec(stream, header.byteOrder("byte-order"));
    }

    private void checkTestPattern(SampleCodec samples) throws ProtocolException {
        if (!Handshake.isTestPattern(samples, stream, patternSamples++)) {
            throw new ProtocolException("the source's samples do not match its description");
        }
        if (patternSamples == Handshake.PATTERN_SAMPLES) {
            samples.resetTimestamp();
            onOpen.run();
        }
    }
}
