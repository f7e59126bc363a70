package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.Locale;

/** The kinds of alert. Their codes and names are part of the wire protocol, and never change. */
public enum AlertKind {
    /** There is no alert, as in a heartbeat. */
    NONE(0),
    /** A force plate or an IMU detected a perturbation. */
    PERTURBATION(1),
    /** The EEG shows that the person felt a loss of balance. */
    N1(2),
    /** Balance is poor, though nothing has happened yet. */
    INSTABILITY(3),
    /** The operator sent the alert to check the connection to the controller. */
    TEST(4);

    private final int code;

    AlertKind(int code) {
        this.code = code;
    }

    /** Returns the kind of alert that a model's input of this sensor raises. */
    public static AlertKind of(Sensor sensor) {
        return sensor == Sensor.EEG ? N1 : PERTURBATION;
    }

    /** Returns the number that binary frames use. */
    public int code() {
        return code;
    }

    /** Returns this kind's bit in a set of kinds, which is 0 for {@link #NONE}. */
    public int bit() {
        return (1 << code) >> 1;
    }

    /** Returns the name that JSON uses. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
