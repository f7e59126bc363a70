package dev.brace.model.detector;

import java.util.List;
import java.util.function.UnaryOperator;

/** Something that raises {@code instability} alerts, beside a model or without one. */
public interface Rule {
    /** A few words for an operator. */
    String name();

    /**
     * Begins afresh. The feeds are all pushed from one thread, where they must not block, lock or allocate. Each tells
     * the listener a score at least every 10 ms while it can be relied on: an input without scores counts as blind.
     *
     * @param aside takes work that is too slow for that thread, and gives what the thread runs to have it done once
     * more.
     *     Live, that wakes another thread and returns; offline it is the work itself
     */
    List<InputRequirement> start(DetectorListener listener, UnaryOperator<Runnable> aside);
}
