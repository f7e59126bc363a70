package dev.brace.app.server;

import dev.brace.app.protocol.Reason;
import dev.brace.app.protocol.State;
import dev.brace.app.protocol.Status;
import dev.brace.model.AlertKind;

/**
 * The time in which a controller is moving the leg, so that perturbation alerts are withheld. It is limited, so that a
 * stuck or lying controller cannot keep them off. Times are in microseconds since the run began.
 */
final class MovementWindow {
    static final long MAX_US = 2_000_000;

    /** Each movement costs two heartbeats and two log lines, so even the shortest is followed by a pause. */
    private static final long MIN_PAUSE_US = 100_000;

    private long fromUs = Long.MIN_VALUE / 2;
    private long toUs = fromUs;

    /** Begins, extends, shortens or ends a movement. Returns false, and changes nothing, if that breaks a limit. */
    boolean moveUntil(long endUs, long nowUs) {
        if (contains(nowUs)) {
            if (endUs - fromUs > MAX_US) {
                return false;
            }
            toUs = Math.max(endUs, nowUs);
        } else if (endUs > nowUs) {
            if (endUs - nowUs > MAX_US || nowUs - toUs < Math.max(MIN_PAUSE_US, toUs - fromUs)) {
                return false;
            }
            fromUs = nowUs;
            toUs = endUs;
        }
        return true;
    }

    boolean contains(long timeUs) {
        return timeUs >= fromUs && timeUs < toUs;
    }

    /** Returns what subscribers are told, given the status that the inputs justify. */
    Status apply(Status status, long nowUs) {
        if (!contains(nowUs) || !status.state().sendsAlerts()) {
            return status;
        }
        return new Status(
                State.DEGRADED,
                Reason.MOVING,
                status.sensors(),
                status.kinds() & ~AlertKind.PERTURBATION.bit(),
                Reason.MOVING.meaning() + (status.detail().isEmpty() ? "" : "; " + status.detail()));
    }
}
