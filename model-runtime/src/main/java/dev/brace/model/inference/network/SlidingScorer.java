package dev.brace.model.inference.network;

/**
 * Scores a window that moves on by one step for each call. A score is valid once as many windows have been given as a
 * window has steps. One thread at a time may use it.
 */
@FunctionalInterface
public interface SlidingScorer {
    /** Returns the score of the next window, which starts at {@code offset}. */
    float scoreNext(float[] values, int offset);

    /** Does the work for later windows that needs no further sample. Otherwise the next score does it first. */
    default void workAhead() {}
}
