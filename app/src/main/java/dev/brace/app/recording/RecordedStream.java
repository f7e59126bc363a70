package dev.brace.app.recording;

import dev.brace.dsp.signal.SampleSink;
import java.util.function.BiConsumer;

/** One stream of an {@link XdfRecorder}. Any thread may write to it, and a write never blocks. */
public interface RecordedStream extends SampleSink {
    /** This instance discards everything. */
    RecordedStream NONE = (timeS, values) -> {};

    /** Returns an instance that passes the samples of a string stream to a consumer, and ignores numeric samples. */
    static RecordedStream forMarkers(BiConsumer<Double, String[]> consumer) {
        return new RecordedStream() {
            @Override
            public void push(double timeS, double[] values) {}

            @Override
            public void pushMarker(double timeS, String... texts) {
                consumer.accept(timeS, texts);
            }
        };
    }

    /** Adds a sample of a string stream. */
    default void pushMarker(double timeS, String... texts) {}

    /** Notes that at this time on the source's clock, the local clock was ahead of it by the offset. */
    default void noteClockOffset(double sourceTimeS, double offsetS) {}

    /** Notes that the detector has processed this stream's samples up to the given time. */
    default void noteProcessedUpTo(double timeS) {}
}
