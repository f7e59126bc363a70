package dev.brace.io.lsl.backend;

import dev.brace.io.lsl.StreamInfo;
import java.io.IOException;

/** Holds a stream that answered a search, and the means to connect to it. */
public record ResolvedStream(StreamInfo stream, Connector connector) {
    /** Opens one connection. */
    @FunctionalInterface
    public interface Connector {
        /** Delivers samples until the connection ends. It always ends with an exception whose message is the reason. */
        void receive(InletDispatcher dispatcher) throws IOException, InterruptedException;
    }
}
