package dev.brace.app.protocol;

/** The reason why the state is not {@code armed}. */
public enum Reason implements WireCode {
    NONE(0, "all is well"),
    NO_STREAM(1, "no stream is connected"),
    SETTLING(2, "the detector is warming up"),
    NO_DATA(3, "the stream has stopped sending"),
    STALE(4, "samples arrive too late to act on"),
    BAD_SIGNAL(5, "the signal is faulty"),
    MISMATCH(6, "the stream does not fit the model"),
    CLOCK(7, "samples are stamped on another clock"),
    DETECTOR(8, "the detector is not making decisions"),
    SHUTDOWN(9, "the daemon is stopping"),
    OPERATOR(10, "switched off by the operator"),
    NO_MODEL(11, "no model is loaded"),
    LOW_SENSITIVITY(12, "an input would miss many slips"),
    MOVING(13, "a controller is moving the leg"),
    /** Stands for every code that a later release adds. */
    OTHER(255, "for a reason that this release does not know");

    private final int code;
    private final String meaning;

    Reason(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    @Override
    public int code() {
        return code;
    }

    public String meaning() {
        return meaning;
    }
}
