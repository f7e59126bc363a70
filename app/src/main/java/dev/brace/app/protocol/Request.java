package dev.brace.app.protocol;

/**
 * What a subscriber may say. It quotes a frame that it has just had, so that a recording of it is soon worthless.
 *
 * @param runId the run id of that frame
 * @param seenUs the time of sending of that frame
 * @param nonce comes back in what the daemon sends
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
