package dev.brace.app.daemon;

import dev.brace.app.protocol.Frame;


/** Follows a daemon, as the console does. */
public interface DaemonListener {
    DaemonListener NONE = () -> {};

    /** Called every 20 ms or so by the thread in {@link Daemon#runUntil}, which may then use the whole daemon. */
    void step();

    /** Whether to join every stream, and not only the model's. */
    default boolean wantsEveryStream() {
        return false;
    }

    /** An alert has gone to the subscribers. This and the next come on any thread. */
    default void sent(Frame alert, double sentS) {}

    default void logged(String line) {}
}
