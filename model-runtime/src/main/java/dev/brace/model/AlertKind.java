package dev.brace.model;

import dev.brace.dsp.signal.Sensor;

import java.util.Locale;

/** What an alert says. */
public enum AlertKind {
    /** A body sensor felt something. */
    PERTURBATION,
    /** The EEG shows that the person felt a loss of balance. */
    N1,
    /** Balance is poor, though nothing has happened yet. */
    INSTABILITY,
    /** Sent on the operator's word, to check the chain. */
    TEST;

    /** The name in JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static AlertKind of(Sensor sensor) {
        return sensor == Sensor.EEG ? N1 : PERTURBATION;
    }
}
