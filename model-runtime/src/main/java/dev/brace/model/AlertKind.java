package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.Locale;

/** The kinds of alert. */
public enum AlertKind {
    /** A force plate or an IMU detected a perturbation. */
    PERTURBATION,
    /** The EEG shows that the person felt a loss of balance. */
    N1,
    /** Balance is poor, though nothing has happened yet. */
    INSTABILITY,
    /** The operator sent the alert to check the connection to the controller. */
    TEST;

    /** Returns the name that JSON uses. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static AlertKind of(Sensor sensor) {
        return sensor == Sensor.EEG ? N1 : PERTURBATION;
    }
}
