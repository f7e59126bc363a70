package dev.brace.model.detector;

import java.util.List;
import java.util.function.UnaryOperator;

/** A source of {@code instability} alerts, which runs beside a model or without one. */
public interface Rule {
    /** Returns a short name for the operator. */
    String name();

    /**
     * Starts the rule with fresh state. Its pipelines are all pushed from one thread, where they must not block, lock
     * or allocate. Each gives the listener a score at least every 10 ms while it is reliable, because an input without
     * scores counts as blind.
     *
     * @param inBackground takes work that is too slow for that thread, and returns a trigger for it. Live, the trigger
     *     wakes another thread and returns. Offline, it is the work itself
     */
    List<InputRequirement> start(DetectorListener listener, UnaryOperator<Runnable> inBackground);
}
