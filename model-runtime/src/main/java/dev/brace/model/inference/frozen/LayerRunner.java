package dev.brace.model.inference.frozen;

/** Runs one layer of a frozen network. */
interface LayerRunner {
    /** Returns the runner's own output array, which the next call overwrites. */
    float[] apply(float[] input, int offset);

    /** Does what {@link #apply} has left for later. */
    default void workAhead() {}
}
