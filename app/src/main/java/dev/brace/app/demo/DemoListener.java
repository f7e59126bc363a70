package dev.brace.app.demo;

import dev.brace.app.protocol.Frame;
import dev.brace.dsp.signal.Marker;

import org.jspecify.annotations.Nullable;

/** Hears what happens in a demo, on the subscriber's thread. Times are seconds into the walk. */
public interface DemoListener {
    /** The walker slipped, or the cable was knocked. */
    void event(Marker event);

    /**
     * An alert has reached the subscriber.
     *
     * @param cause the event that it follows; null when there is none
     */
    void alert(Frame frame, double receivedS, @Nullable Marker cause);
}
