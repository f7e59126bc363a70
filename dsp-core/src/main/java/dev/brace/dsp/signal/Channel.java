package dev.brace.dsp.signal;

import java.util.List;
import java.util.stream.IntStream;

/** One channel as its source describes it. A type or unit that the source does not state is empty. */
public record Channel(String label, String type, String unit) {
    /** This type says that a channel belongs to none of the sensors. */
    public static final String OTHER_TYPE = "Misc";

    /** Returns the indices of an IMU's gyroscope channels. */
    public static int[] rotationIndices(List<Channel> channels) {
        return IntStream.range(0, channels.size())
                .filter(c -> channels.get(c).measuresRotation())
                .toArray();
    }

    /** Returns the indices of an IMU's other channels, which count as its accelerometers. */
    public static int[] nonRotationIndices(List<Channel> channels) {
        return IntStream.range(0, channels.size())
                .filter(c -> !channels.get(c).measuresRotation())
                .toArray();
    }

    public Channel withType(String newType) {
        return new Channel(label, newType, unit);
    }

    /** Goes by the unit, and by the type and the label if the unit is not known. */
    public boolean measuresRotation() {
        return PhysicalQuantity.parse(unit)
                .map(known -> known.quantity() == PhysicalQuantity.ANGULAR_RATE)
                .orElseGet(() -> Labels.normalise(type + label).contains("gyr"));
    }

    /**
     * Returns whether a voltage is more likely an amplifier's spare input than an electrode: it has no type or EEG
     * label, and is not in µV.
     */
    public boolean looksLikeSpareInput() {
        return type.isBlank()
                && PhysicalQuantity.factor(this) > 1
                && !Labels.isElectrode(label)
                && !Labels.normalise(label).startsWith("eeg");
    }
}
