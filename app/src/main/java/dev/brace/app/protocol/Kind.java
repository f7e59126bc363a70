package dev.brace.app.protocol;

/** What an alert reports. */
public enum Kind implements WireCode {
    /** The frame is a heartbeat. */
    NONE(0),
    PERTURBATION(1),
    N1(2),
    INSTABILITY(3),
    TEST(4);

    private final int code;

    Kind(int code) {
        this.code = code;
    }

    @Override
    public int code() {
        return code;
    }
}
