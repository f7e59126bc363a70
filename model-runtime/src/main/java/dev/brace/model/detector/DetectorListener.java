package dev.brace.model.detector;

import dev.brace.model.AlertKind;


/** Hears a detector, on the thread that pushes the samples. Times are those of the newest sample used. */
@FunctionalInterface
public interface DetectorListener {
    /**
     * An alert.
     *
     * @param confidence 0.5 at the threshold, and towards 1 the further above it
     * @param sensors the bits of the sensors that contributed
     */
    void alert(AlertKind kind, double timeS, float confidence, int sensors);

    /** One input's score, every 10 ms while it is healthy, before any alert that it raises. */
    default void score(int input, double timeS, float score) {}
}
