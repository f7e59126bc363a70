package dev.brace.dsp.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The user's word on which sensor some channels belong to, and in which unit they are. It is written into the channels'
 * types, so it survives recording and replay, and no label or size overrules it.
 *
 * @param pattern a channel's label, or a stream's name, a slash and the label. A star stands for any text
 * @param sensor empty for channels that must not be used
 * @param unit empty to keep each channel's own unit
 */
public record SensorAssignment(String pattern, Optional<Sensor> sensor, String unit) {
    private static final String TYPE_SUFFIX = " (assigned)";
    private static final String NONE = "none";

    /** Reads patterns with commas between them, and a sensor with an optional unit, such as {@code imu:g}. */
    public static List<SensorAssignment> parse(String patterns, String sensorAndUnit) {
        String[] parts = sensorAndUnit.split(":", 2);
        String id = Labels.normalise(parts[0]);
        String unit = parts.length > 1 ? parts[1].strip() : "";
        Optional<Sensor> sensor =
                Arrays.stream(Sensor.values()).filter(s -> s.id().equals(id)).findFirst();
        if (sensor.isEmpty() && !id.equals(NONE)) {
            throw new BadInputException("--sensor knows no sensor '" + parts[0]
                    + "'. Give eeg, force, imu or none, and then perhaps a unit, as in --sensor \"Shin*=imu:g\".");
        }
        if (sensor.isPresent() && !unit.isEmpty() && !Sensor.ofUnit(unit).equals(sensor)) {
            throw new BadInputException(
                    "--sensor knows no " + id + " unit '" + unit + "'. " + PhysicalQuantity.UNIT_ADVICE);
        }
        return Arrays.stream(patterns.split(",", -1))
                .map(pattern -> new SensorAssignment(pattern.strip(), sensor, unit))
                .toList();
    }

    /** Returns the stream with the assignments applied. Where several match a channel, the last one counts. */
    public static StreamSpec applyAll(List<SensorAssignment> assignments, StreamSpec stream) {
        return stream.withChannels(stream.channels().stream()
                .map(channel -> assignments.stream()
                        .filter(assignment -> assignment.matches(stream, channel))
                        .reduce((earlier, later) -> later)
                        .map(assignment -> assignment.applyTo(channel))
                        .orElse(channel))
                .toList());
    }

    public static boolean isAssigned(Channel channel) {
        return channel.type().endsWith(TYPE_SUFFIX);
    }

    /** Case and spacing do not matter. */
    public boolean matches(StreamSpec stream, Channel channel) {
        String regex = Arrays.stream(Labels.normalise(pattern).split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
        String label = Labels.normalise(channel.label());
        return label.matches(regex)
                || (pattern.contains("/") && (Labels.normalise(stream.name()) + "/" + label).matches(regex));
    }

    private Channel applyTo(Channel channel) {
        String type = sensor.map(Sensor::type).orElse(Channel.OTHER_TYPE) + TYPE_SUFFIX;
        return new Channel(channel.label(), type, unit.isEmpty() ? channel.unit() : unit);
    }
}
