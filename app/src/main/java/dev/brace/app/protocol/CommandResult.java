package dev.brace.app.protocol;

/** What became of a command. */
public enum CommandResult implements WireCode {
    DONE(1),
    /** It came neither from loopback nor from the key's holder. */
    FORBIDDEN(2),
    /** It quotes another run, an old frame, or one no newer than the last command did. */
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
