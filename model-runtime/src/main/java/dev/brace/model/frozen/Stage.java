package dev.brace.model.frozen;

/** One layer, ready to run. */
interface Stage {
    /** Returns the stage's own array, which the next call overwrites. */
    float[] apply(float[] input, int offset);
}
