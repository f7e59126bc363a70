package dev.brace.model.detector;

/** Whether an input is fit to decide on. */
public enum Condition {
    /** The filters are filling, after the start or a fault. */
    SETTLING,
    HEALTHY,
    /** A channel sends values that are not numbers. */
    NOT_A_NUMBER
}
