package dev.brace.dsp.signal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of signal that Brace decides on. */
public enum Sensor {
    EEG("eeg.*"),
    FORCE("force.*|moment.*|grf.*|[fm][xyz]\\d*"),
    IMU("imu.*|acc.*|gyr.*|mocap");

    /** Channels that ride along with a signal, often under its type and unit. */
    private static final Pattern HOUSEKEEPING = Pattern.compile(
            ".*(counter|battery|marker|trigger|status|aux|eog|ecg|ekg|emg|quality|validation).*|trig.*|mkidx|sti.*|digital.*|exg\\d+");

    private final String names;

    Sensor(String names) {
        this.names = names;
    }

    /** This sensor's bit in a set of sensors: EEG 1, force 2, IMU 4. */
    public int bit() {
        return switch (this) {
            case EEG -> 1;
            case FORCE -> 2;
            case IMU -> 4;
        };
    }

    /** The name in flags, JSON and messages. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Goes by the channel's own type, then its label, then the stream's type, then its unit. */
    public static Optional<Sensor> of(String streamType, Channel channel) {
        if (HOUSEKEEPING.matcher(Labels.key(channel.label())).matches()) {
            return Optional.empty();
        }
        if (!channel.type().isBlank()) {
            return named(channel.type());
        }
        Optional<Sensor> byUnit = PhysicalQuantity.parse(channel.unit()).map(unit -> measuring(unit.quantity()));
        // Fz is both an electrode and a force; only the unit or the stream can tell which.
        if (Labels.isElectrode(channel.label())) {
            return Optional.of(byUnit.or(() -> named(streamType)).orElse(EEG));
        }
        return named(channel.label())
                .or(() -> byUnit.filter(s -> s != EEG))
                .or(() -> named(streamType))
                .or(() -> byUnit);
    }

    private static Optional<Sensor> named(String text) {
        String plain = Labels.plain(text);
        return Arrays.stream(values()).filter(s -> plain.matches(s.names)).findFirst();
    }

    private static Sensor measuring(PhysicalQuantity quantity) {
        return switch (quantity) {
            case VOLTAGE -> EEG;
            case FORCE, MOMENT -> FORCE;
            case ACCELERATION, ANGULAR_RATE -> IMU;
        };
    }
}
