package dev.brace.io.lsl.backend;

import dev.brace.io.lsl.StreamInfo;

import java.io.IOException;

/** A stream that answered a search, and the way to its samples. */
public record ResolvedStream(StreamInfo stream, Feed feed) {
    /** Opens one connection. */
    @FunctionalInterface
    public interface Feed {
        /** Delivers until the connection ends, which is always by an exception whose message is the reason. */
        void receive(InletDispatcher delivery) throws IOException, InterruptedException;
    }
}
