package dev.brace.app.protocol;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import java.util.Arrays;
import java.util.List;

/**
 * The state with its reason.
 *
 * @param sensors the {@link Sensor#bit()}s of the inputs that are being decided on
 * @param kinds the {@link AlertKind#bit()}s of the alerts that can be raised now. A daemon always sets that of
 *     {@code test}, so 0 means that the kinds are not stated
 * @param detail the reason in words for an operator; when armed, empty unless electrodes are being left out. Binary
 *     frames do not carry it
 */
public record Status(State state, Reason reason, int sensors, int kinds, String detail) {
    /** Makes a status that does not state its kinds, as in the frames of the first release. */
    public Status(State state, Reason reason, int sensors, String detail) {
        this(state, reason, sensors, 0, detail);
    }

    /** Returns a status in which no input is used, and only a test alert can be sent. */
    public static Status idle(State state, Reason reason, String detail) {
        return new Status(state, reason, 0, AlertKind.TEST.bit(), detail);
    }

    public boolean canRaise(AlertKind kind) {
        return (kinds & kind.bit()) != 0;
    }

    /** Returns one line for a terminal, such as {@code degraded on imu (eeg: the stream has stopped sending)}. */
    public String describe() {
        String onSensors = sensors == 0 ? "" : " on " + String.join(", ", sensorIds(sensors));
        String why = detail.isEmpty() ? reason.meaning() : detail;
        return state.id() + onSensors + (reason == Reason.NONE && detail.isEmpty() ? "" : " (" + why + ")");
    }

    /** Returns the names of the sensors in a set of bits. */
    public static List<String> sensorIds(int sensors) {
        return Arrays.stream(Sensor.values())
                .filter(sensor -> (sensors & sensor.bit()) != 0)
                .map(Sensor::id)
                .toList();
    }
}
