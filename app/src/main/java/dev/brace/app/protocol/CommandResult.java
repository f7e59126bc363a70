package dev.brace.app.protocol;

/** The daemon's answer to a command. */
public enum CommandResult implements WireCode {
    DONE(1),
    /** The command came neither from loopback nor from a holder of the key. */
    FORBIDDEN(2),
    /** The command quotes another run or an old frame, is a replay, or was overtaken by another. */
    STALE(3),
    /** A {@code moving} command asks for more time than is left, or comes in the pause after a movement. */
    LIMIT(4);

    private final int code;

    CommandResult(int code) {
        this.code = code;
    }

    @Override
    public int code() {
        return code;
    }
}
