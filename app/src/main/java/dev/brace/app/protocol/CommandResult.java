package dev.brace.app.protocol;

/** The daemon's answer to a command. */
public enum CommandResult implements WireCode {
    DONE(1),
    /** The command came neither from loopback nor from a holder of the key. */
    FORBIDDEN(2),
    /** The command quotes another run, an old frame, or a frame no newer than the last command did. */
    STALE(3);

    private final int code;

    CommandResult(int code) {
        this.code = code;
    }

    @Override
    public int code() {
        return code;
    }
}
