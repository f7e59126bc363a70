package dev.brace.model.inference.network;

/** A network made ready to run. One thread at a time may use it. */
@FunctionalInterface
public interface Scorer {
    /** Returns the score of the window that starts at {@code offset}. */
    float score(float[] values, int offset);

    /** Returns a scorer for one signal's windows in their order. It must be used on the same thread as this one. */
    default SlidingScorer sliding() {
        return this::score;
    }
}
