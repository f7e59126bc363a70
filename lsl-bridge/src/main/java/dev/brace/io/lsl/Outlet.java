package dev.brace.io.lsl;

import dev.brace.dsp.signal.SampleSink;
import java.time.Duration;

/** Publishes a stream. Only one thread may push at a time, and a push never waits for a consumer. */
public interface Outlet extends SampleSink, AutoCloseable {
    /** Returns the stream as published, with its uid and host. */
    StreamInfo info();

    /** Sends a numeric sample. Values are cast to the stream's format, never scaled. */
    @Override
    void push(double timeS, double[] values);

    /** Sends a sample of a string stream, with one text for each channel. */
    void pushMarker(double timeS, String... texts);

    /** Returns whether an inlet is connected, or connects within the wait. Samples pushed before that are lost. */
    boolean awaitConsumer(Duration wait);

    /** Waits briefly for pushed samples to be sent, then removes the stream from the network. */
    @Override
    void close();
}
