package dev.brace.io.lsl;

/**
 * Receives the callbacks of one inlet. Calls come from a network thread, so they must not block. One inlet's calls
 * never overlap; those of different inlets may. Times are already corrected to the local clock.
 */
public interface InletListener {
    /**
     * Reports the full stream description, as the first call on every connection. After a restart, channels and rate
     * may differ.
     */
    default void connected(StreamInfo stream) {}

    /** Delivers a numeric sample. The array is reused, so copy what must be kept. */
    default void sample(double timeS, double[] values) {}

    /** Delivers a sample of a string stream, with one text for each channel. The listener may keep the array. */
    default void marker(double timeS, String[] texts) {}

    /** Reports that everything received so far has been delivered. */
    default void endOfBatch() {}

    /**
     * Reports the offset that is added to the source's timestamps from now on, so subtracting it restores them. Until
     * the first call on a connection the offset is 0. That call precedes the first sample unless UDP is blocked.
     *
     * @param timeS when the offset was measured, on the local clock
     */
    default void clockOffset(double timeS, double offsetS) {}

    /**
     * Reports that the connection broke or could not be made; the inlet keeps trying. The call is repeated only when
     * the reason changes.
     */
    default void lost(String reason) {}
}
