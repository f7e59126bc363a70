package dev.brace.app.daemon.input;

import dev.brace.app.recording.RecordedStream;
import dev.brace.io.lsl.StreamInfo;


/** A stream that the daemon has joined, from its connecting to its loss. */
public interface LiveStream {
    /** With whatever a profile or a flag has supplied. */
    StreamInfo info();

    boolean isOpen();

    /** From now on the lane gets each sample, with the time that the detector sees, on the inlet's thread. */
    void copyTo(RecordedStream lane);

    void stopCopying(RecordedStream lane);
}
