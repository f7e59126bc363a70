package dev.brace.app.daemon;

import dev.brace.app.protocol.Frame;

/** Receives a daemon's events. The console is one such listener. */
public interface DaemonListener {
    DaemonListener NONE = () -> {};

    /**
     * The thread in {@link Daemon#runUntil} calls this about every 20 ms, and the listener may then use the whole
     * daemon.
     */
    void step();

    /** Returns whether the daemon should join every stream, and not only the model's. */
    default boolean wantsEveryStream() {
        return false;
    }

    /** Reports an alert that has gone to the subscribers. This method and {@link #logged} are called on any thread. */
    default void sent(Frame alert, double sentS) {}

    default void logged(String line) {}
}
