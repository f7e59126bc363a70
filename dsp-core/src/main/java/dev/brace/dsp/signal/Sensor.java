package dev.brace.dsp.signal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lists the kinds of signal that Brace can detect events in. */
public enum Sensor {
    EEG("eeg.*"),
    FORCE("force.*|moment.*|grf.*|[fm][xyz]\\d*"),
    IMU("imu.*|acc.*|gyr.*|mocap");

    /** Matches auxiliary channels that are sent with a signal, often with the same type and unit. */
    private static final Pattern AUXILIARY_LABELS = Pattern.compile(
            ".*(counter|battery|marker|trigger|status|aux|eog|ecg|ekg|emg|quality|validation).*|trig.*|mkidx|sti.*|digital.*|exg\\d+");

    private final String namePattern;

    Sensor(String namePattern) {
        this.namePattern = namePattern;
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

    /** Finds a channel's sensor from its own type, then its label, then the stream's type, then its unit. */
    public static Optional<Sensor> of(String streamType, Channel channel) {
        if (AUXILIARY_LABELS.matcher(Labels.channelKey(channel.label())).matches()) {
            return Optional.empty();
        }
        if (!channel.type().isBlank()) {
            return fromName(channel.type());
        }
        Optional<Sensor> byUnit = PhysicalQuantity.parse(channel.unit()).map(unit -> fromQuantity(unit.quantity()));
        // Fz is both an electrode and a force; only the unit or the stream can tell which.
        if (Labels.isElectrode(channel.label())) {
            return Optional.of(byUnit.or(() -> fromName(streamType)).orElse(EEG));
        }
        return fromName(channel.label())
                .or(() -> byUnit.filter(s -> s != EEG))
                .or(() -> fromName(streamType))
                .or(() -> byUnit);
    }

    private static Optional<Sensor> fromName(String text) {
        String plain = Labels.normalise(text);
        return Arrays.stream(values()).filter(s -> plain.matches(s.namePattern)).findFirst();
    }

    private static Sensor fromQuantity(PhysicalQuantity quantity) {
        return switch (quantity) {
            case VOLTAGE -> EEG;
            case FORCE, MOMENT -> FORCE;
            case ACCELERATION, ANGULAR_RATE -> IMU;
        };
    }
}
