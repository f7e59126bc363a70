package dev.brace.io.lsl;

import java.time.Duration;
import java.util.List;

/** Gives access to LabStreamingLayer (LSL). Threads may share it, and closing it closes its inlets and outlets. */
public interface Lsl extends AutoCloseable {
    /** Returns the local LSL clock. Every time in this package is on that clock. */
    double nowS();

    /**
     * Returns the streams that answer within the wait, sorted by name. They carry no channel labels: those arrive with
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
