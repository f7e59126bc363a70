package dev.brace.app.protocol;

import dev.brace.model.AlertKind;
import dev.brace.model.BodyState;

/**
 * One alert or heartbeat, or a heartbeat that also says that a perturbation was not confirmed.
 *
 * @param runId random, and new each time that the daemon starts
 * @param sequence counts the frames of the run
 * @param sentUs when the frame left, in microseconds since the run began
 * @param alertId counts the alerts of the run from 1; a heartbeat repeats the last one
 * @param status in an alert, its sensors are those that contributed
 */
public record Frame(long runId, long sequence, long sentUs, long alertId, Status status, Alert alert) {
    /**
     * The part of a frame that describes an alert.
     *
     * @param timeS the LSL time of the newest sample that the decision used
     * @param ageUs the age of that sample when the frame left
     * @param perturbationId the alert that an {@code n1} confirms, or that stayed unconfirmed if there is no kind; else
     *     0
     */
    public record Alert(
            AlertKind kind, double timeS, float confidence, long ageUs, long perturbationId, BodyState body) {
        /** A heartbeat carries this in place of an alert. */
        public static final Alert NONE = new Alert(AlertKind.NONE, 0, 0, 0);

        /** Makes an alert that confirms nothing and knows nothing about the body. */
        public Alert(AlertKind kind, double timeS, float confidence, long ageUs) {
            this(kind, timeS, confidence, ageUs, 0, BodyState.UNKNOWN);
        }

        public static Alert unconfirmed(long perturbationId) {
            return new Alert(AlertKind.NONE, 0, 0, 0, perturbationId, BodyState.UNKNOWN);
        }
    }

    public boolean isAlert() {
        return alert.kind() != AlertKind.NONE;
    }

    public boolean isUnconfirmed() {
        return !isAlert() && alert.perturbationId() != 0;
    }
}
