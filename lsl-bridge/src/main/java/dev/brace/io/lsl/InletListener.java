package dev.brace.io.lsl;

/**
 * Hears one inlet. Calls come from a network thread, so they must not block. One inlet's calls never overlap; those of
 * different inlets may. Times are already corrected to the local clock.
 */
public interface InletListener {
    /** Comes first on every connection, with the full description. After a restart, channels and rate may differ. */
    default void connected(StreamInfo stream) {}

    /** A numeric sample. The array is reused: copy what must be kept. */
    default void sample(double timeS, double[] values) {}

    /** A sample of a string stream, one text a channel. The array is the listener's to keep. */
    default void marker(double timeS, String[] texts) {}

    /** Everything that has arrived so far has been delivered. */
    default void endOfBatch() {}

    /**
     * From now on {@code offsetS} is what has been added to the source's timestamps, so subtracting it gives them back.
     * Until the first call on a connection it is 0; that call precedes the first sample unless UDP is blocked.
     *
     * @param timeS when it was measured, on the local clock
     */
    default void clockOffset(double timeS, double offsetS) {}

    /** The connection broke or could not be made; the inlet keeps trying. Repeats only when the reason changes. */
    default void lost(String reason) {}
}
