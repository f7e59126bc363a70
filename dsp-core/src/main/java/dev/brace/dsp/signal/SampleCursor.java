package dev.brace.dsp.signal;

/** Iterates once over the samples of one stream, holding little of it in memory. */
public interface SampleCursor {
    /** Moves to the next sample, or to the first on the first call. Returns false at the end. */
    boolean next();

    double timeS();

    /**
     * Returns one value for each channel, in the channel's stated unit. The next call of {@link #next} may overwrite
     * the array.
     */
    double[] values();
}
