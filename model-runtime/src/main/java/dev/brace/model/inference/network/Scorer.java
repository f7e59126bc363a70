package dev.brace.model.inference.network;

/** A network made ready to run. One thread at a time may use it. */
@FunctionalInterface
public interface Scorer {
    /** Returns the score of the window that starts at {@code offset}. */
    float score(float[] values, int offset);
}
