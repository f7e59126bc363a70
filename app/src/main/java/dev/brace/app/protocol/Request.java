package dev.brace.app.protocol;

/**
 * A subscriber's hello or command. It quotes a recent frame, so that a replayed request is refused.
 *
 * @param runId the run id of that frame
 * @param seenUs the time at which that frame was sent
 * @param nonce a number that the daemon echoes in its frames
 */
public record Request(Type type, long runId, long seenUs, long nonce) {
    /** A hello, or one of the commands. */
    public enum Type implements WireCode {
        HELLO(3),
        ARM(4),
        DISARM(5),
        TEST(6);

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
