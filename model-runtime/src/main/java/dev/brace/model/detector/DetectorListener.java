package dev.brace.model.detector;

import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;

/** Receives a detector's output on the thread that pushes the samples. Times are those of the newest sample used. */
@FunctionalInterface
public interface DetectorListener {
    /**
     * Receives an alert.
     *
     * @param confidence 0.5 at the threshold, and nearer to 1 the further the score is above it
     * @param sensors the bits of the sensors that contributed
     */
    void alert(AlertKind kind, double timeS, float confidence, int sensors);

    /** Receives one input's score, every 10 ms while it is healthy, before any alert that the score raises. */
    default void score(int input, double timeS, float score) {}

    /** Reports that the EEG was watched for the whole window after the latest perturbation alert, and showed no N1. */
    default void unconfirmed(double timeS) {}

    /** Receives a {@link BodyState}, packed, just before the alert that it belongs to. A rule's alert has none. */
    default void bodyState(long packed) {}
}
