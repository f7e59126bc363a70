package dev.brace.app.recorder;

import dev.brace.dsp.signal.SampleSink;

/** One stream of a {@link Tape}. Any thread may write to it, and none waits. */
public interface Lane extends SampleSink {
    /** Keeps nothing. */
    Lane NONE = (timeS, values) -> {};

    /** Adds a sample of a string stream. */
    default void mark(double timeS, String... texts) {}

    /** Notes that the detector has taken this stream's samples up to a time. */
    default void turn(double timeS) {}
}
