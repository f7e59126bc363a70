package dev.brace.app.protocol;

/** Whether Brace can see. No state has the code 0, so that cleared memory never reads as one. */
public enum State implements WireCode {
    /** No input has been usable yet. */
    STARTING(1),
    /** Deciding on fresh, healthy data from every input. */
    ARMED(2),
    /** Deciding on some inputs only. */
    DEGRADED(3),
    /** Not deciding on any input. */
    BLIND(4),
    /** Switched off on purpose. */
    DISARMED(5);

    private final int code;

    State(int code) {
        this.code = code;
    }

    @Override
    public int code() {
        return code;
    }

    /** Whether alerts are sent in this state. */
    public boolean sendsAlerts() {
        return this == ARMED || this == DEGRADED;
    }
}
