package dev.brace.app.protocol;

/** Whether Brace can detect a slip now. No state has the code 0, so that cleared memory never reads as a state. */
public enum State implements WireCode {
    /** No input has been usable yet. */
    STARTING(1),
    /** Every input is deciding on fresh data and would find slips, perhaps without a few electrodes. */
    ARMED(2),
    /** Only some inputs are deciding, or every input decides but one would miss many slips. */
    DEGRADED(3),
    /** No input is deciding. */
    BLIND(4),
    /** Alerts were switched off on purpose. */
    DISARMED(5);

    private final int code;

    State(int code) {
        this.code = code;
    }

    @Override
    public int code() {
        return code;
    }

    public boolean sendsAlerts() {
        return this == ARMED || this == DEGRADED;
    }
}
