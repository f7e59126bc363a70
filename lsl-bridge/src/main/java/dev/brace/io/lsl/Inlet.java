package dev.brace.io.lsl;

/** Receives one source's stream, and reconnects when the source restarts. */
public interface Inlet extends AutoCloseable {
    /** The listener is not called once this method has returned. The listener itself may call it. */
    @Override
    void close();
}
