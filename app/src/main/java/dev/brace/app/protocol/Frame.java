package dev.brace.app.protocol;

import dev.brace.model.AlertKind;

/**
 * One alert or heartbeat.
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
     */
    public record Alert(AlertKind kind, double timeS, float confidence, long ageUs) {
        /** A heartbeat carries this in place of an alert. */
        public static final Alert NONE = new Alert(AlertKind.NONE, 0, 0, 0);
    }

    public boolean isAlert() {
        return alert.kind() != AlertKind.NONE;
    }
}
