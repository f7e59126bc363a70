package dev.brace.app.client;

/** The form of the frames on a daemon's port. Only JSON carries the state's detail. */
public enum FrameFormat {
    BINARY,
    JSON
}
