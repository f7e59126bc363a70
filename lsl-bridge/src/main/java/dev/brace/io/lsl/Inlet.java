package dev.brace.io.lsl;

/** A subscription that follows one source through its restarts. */
public interface Inlet extends AutoCloseable {
    /** The listener is not called once this has returned. May be called from the listener. */
    @Override
    void close();
}
