package dev.brace.app.protocol;

import dev.brace.dsp.signal.Sensor;
import java.util.Arrays;
import java.util.List;

/**
 * The state with its reason.
 *
 * @param sensors the {@link Sensor#bit()}s of the inputs that are being decided on
 * @param detail the reason in words for an operator; when armed, empty unless electrodes are being left out. Binary
 *     frames do not carry it
 */
public record Status(State state, Reason reason, int sensors, String detail) {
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
