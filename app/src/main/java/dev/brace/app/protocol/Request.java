package dev.brace.app.protocol;

/**
 * A subscriber's hello, report or command. It quotes a recent frame, so that a replayed request is refused.
 *
 * @param runId the run id of that frame
 * @param seenUs the time at which that frame was sent
 * @param nonce a number that the daemon echoes in its frames
 * @param heldUs in a report or a {@code moving} command, the time from that frame's arrival to the sending of this one
 * @param durationUs in a {@code moving} command, how long the movement lasts from now
 */
public record Request(Type type, long runId, long seenUs, long nonce, long heldUs, long durationUs, Report report) {
    /** Makes a hello, or a command that has no arguments. */
    public Request(Type type, long runId, long seenUs, long nonce) {
        this(type, runId, seenUs, nonce, 0, 0, Report.NONE);
    }

    public static Request report(Frame seen, long nonce, long heldUs, Report report) {
        return new Request(Type.REPORT, seen.runId(), seen.sentUs(), nonce, heldUs, 0, report);
    }

    public static Request moving(Frame seen, long nonce, long heldUs, long durationUs) {
        return new Request(Type.MOVING, seen.runId(), seen.sentUs(), nonce, heldUs, durationUs, Report.NONE);
    }

    /** Returns the earliest time, on the daemon's clock, at which this request can have been sent. */
    public long earliestSentUs() {
        return seenUs + heldUs;
    }

    /** A hello, a report, or one of the commands. */
    public enum Type implements WireCode {
        HELLO(3),
        ARM(4),
        DISARM(5),
        TEST(6),
        REPORT(9),
        MOVING(10);

        private final int code;

        Type(int code) {
            this.code = code;
        }

        @Override
        public int code() {
            return code;
        }
    }
}
