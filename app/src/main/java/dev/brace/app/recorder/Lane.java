package dev.brace.app.recorder;

import dev.brace.dsp.signal.SampleSink;
import java.util.function.BiConsumer;

/** One stream of a {@link Tape}. Any thread may write to it, and none waits. */
public interface Lane extends SampleSink {
    /** Keeps nothing. */
    Lane NONE = (timeS, values) -> {};

    /** Takes the samples of a string stream, and no others. */
    static Lane marking(BiConsumer<Double, String[]> taker) {
        return new Lane() {
            @Override
            public void push(double timeS, double[] values) {}

            @Override
            public void mark(double timeS, String... texts) {
                taker.accept(timeS, texts);
            }
        };
    }

    /** Adds a sample of a string stream. */
    default void mark(double timeS, String... texts) {}

    /** Notes that the detector has taken this stream's samples up to a time. */
    default void turn(double timeS) {}
}
