package dev.brace.app.recording;

import dev.brace.dsp.signal.SampleSink;

import java.util.function.BiConsumer;

/** One stream of a {@link XdfRecorder}. Any thread may write to it, and none waits. */
public interface RecordedStream extends SampleSink {
    /** Keeps nothing. */
    RecordedStream NONE = (timeS, values) -> {};

    /** Takes the samples of a string stream, and no others. */
    static RecordedStream marking(BiConsumer<Double, String[]> taker) {
        return new RecordedStream() {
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
