package dev.brace.model.inference.frozen;

/** One layer, ready to run. */
interface LayerRunner {
    /** Returns the stage's own array, which the next call overwrites. */
    float[] apply(float[] input, int offset);
}
