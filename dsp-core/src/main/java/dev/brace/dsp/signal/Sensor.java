package dev.brace.dsp.signal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Lists the kinds of signal that Brace can detect events in. */
public enum Sensor {
    EEG("EEG", "eeg.*"),
    FORCE("Force", "force.*|moment.*|grf.*|[fm][xyz]\\d*"),
    IMU("IMU", "imu.*|acc.*|gyr.*|mocap");

    private final String type;
    private final String typePattern;

    Sensor(String type, String typePattern) {
        this.type = type;
        this.typePattern = typePattern;
    }

    /** Returns this sensor's bit in a set of sensors: EEG 1, force 2, IMU 4. */
    public int bit() {
        return switch (this) {
            case EEG -> 1;
            case FORCE -> 2;
            case IMU -> 4;
        };
    }

    /** Returns the name used in flags, JSON and messages. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the type that LSL gives to this sensor's streams and channels. */
    public String type() {
        return type;
    }

    /** Returns the sensor that a stream's or a channel's type names. */
    static Optional<Sensor> ofType(String type) {
        String plain = Labels.normalise(type);
        return Arrays.stream(values()).filter(s -> plain.matches(s.typePattern)).findFirst();
    }

    /** Returns the sensor that measures in this unit, although not every voltage is EEG. */
    static Optional<Sensor> ofUnit(String unit) {
        return PhysicalQuantity.parse(unit).map(known -> fromQuantity(known.quantity()));
    }

    private static Sensor fromQuantity(PhysicalQuantity quantity) {
        return switch (quantity) {
            case VOLTAGE -> EEG;
            case FORCE, MOMENT -> FORCE;
            case ACCELERATION, ANGULAR_RATE -> IMU;
        };
    }
}
