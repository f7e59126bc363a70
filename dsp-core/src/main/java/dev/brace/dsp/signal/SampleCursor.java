package dev.brace.dsp.signal;

/** Walks once through the samples of one stream, holding little of it in memory. */
public interface SampleCursor {
    /** Moves to the next sample, or to the first on the first call; false at the end. */
    boolean next();

    double timeS();

    /** One value a channel, in the channel's stated unit. The next step may overwrite the array. */
    double[] values();
}
