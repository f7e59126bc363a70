package dev.brace.app.protocol;

/** What a controller did about an alert. */
public enum Outcome implements WireCode {
    /** The report acknowledges no alert. */
    NONE(0),
    ACTED(1),
    DECLINED(2),
    TOO_LATE(3);

    private final int code;

    Outcome(int code) {
        this.code = code;
    }

    @Override
    public int code() {
        return code;
    }
}
