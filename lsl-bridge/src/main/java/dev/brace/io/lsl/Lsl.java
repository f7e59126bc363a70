package dev.brace.io.lsl;

import java.time.Duration;
import java.util.List;

/** A way into LabStreamingLayer. Safe to share between threads; closing it closes its inlets and outlets. */
public interface Lsl extends AutoCloseable {
    /** The local LSL clock, which every time in this package is on. */
    double nowS();

    /**
     * The streams that answer within the wait, in order of name. They carry no channel labels: those arrive with
     * {@link InletListener#connected}.
     */
    List<StreamInfo> resolve(Duration wait);

    /** Returns at once. The inlet connects in the background, and again whenever the source comes back. */
    Inlet inlet(StreamInfo stream, InletListener listener);

    /** Publishes a stream under a new uid. */
    Outlet outlet(StreamInfo stream);

    @Override
    void close();
}
