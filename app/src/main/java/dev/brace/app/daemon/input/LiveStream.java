package dev.brace.app.daemon.input;

import dev.brace.app.recording.RecordedStream;
import dev.brace.io.lsl.StreamInfo;

/** A stream that the daemon has joined, from the moment it connects until it is lost. */
public interface LiveStream {
    /** Returns the description, with whatever a profile or a flag has supplied. */
    StreamInfo info();

    boolean isOpen();

    /** From now on, passes each sample to the copy as well, on the inlet's thread and with the corrected time. */
    void copyTo(RecordedStream copy);

    void stopCopying(RecordedStream copy);
}
