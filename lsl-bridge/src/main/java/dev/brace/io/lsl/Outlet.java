package dev.brace.io.lsl;

import dev.brace.dsp.signal.SampleSink;

import java.time.Duration;

/** A published stream, for one pushing thread at a time. A push never waits for a consumer. */
public interface Outlet extends SampleSink, AutoCloseable {
    /** The stream as published, with its uid and host. */
    StreamInfo info();

    /** Sends a numeric sample. Values are cast to the stream's format, never scaled. */
    @Override
    void push(double timeS, double[] values);

    /** Sends a sample of a string stream, one text a channel. */
    void pushMarker(double timeS, String... texts);

    /** Whether an inlet is connected, or connects within the wait. What is pushed before that reaches nobody. */
    boolean awaitConsumer(Duration wait);

    /** Gives what has been pushed a moment to leave, then withdraws the stream. */
    @Override
    void close();
}
