package dev.brace.app.daemon.input;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.SensorAssignment;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.lsl.StreamInfo;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The operator's corrections to a stream's description. They take precedence over the device's {@link DeviceProfile},
 * which fills in the rest.
 *
 * @param stream the stream's name, in any letter case, or {@link #EVERY_STREAM}
 * @param rateHz 0 to keep the stream's own rate
 * @param labels one for each channel, or none
 * @param units one for each channel, one for all, or none
 * @param delayS how long before its timestamp each sample was really taken
 * @param sensors these apply last, to the labels that the other corrections give
 */
public record StreamOverrides(
        String stream,
        double rateHz,
        List<String> labels,
        List<String> units,
        double delayS,
        List<SensorAssignment> sensors) {
    /** The overrides of this name apply to each stream that no earlier ones name. */
    public static final String EVERY_STREAM = "*";

    public StreamOverrides {
        labels = List.copyOf(labels);
        units = List.copyOf(units);
        sensors = List.copyOf(sensors);
    }

    public StreamOverrides(String stream, double rateHz, List<String> labels, List<String> units, double delayS) {
        this(stream, rateHz, labels, units, delayS, List.of());
    }

    /** Returns the overrides that were given for this stream, or ones that change nothing. */
    public static StreamOverrides of(StreamInfo stream, List<StreamOverrides> given) {
        return given.stream()
                .filter(a -> !stream.isMarkers()
                        && (a.stream.equals(EVERY_STREAM)
                                || Labels.normalise(a.stream).equals(Labels.normalise(stream.name()))))
                .findFirst()
                .orElse(new StreamOverrides(stream.name(), 0, List.of(), List.of(), 0));
    }

    /** Returns a message if the number of labels or units does not match the stream's channels. */
    public Optional<String> mismatch(StreamInfo to) {
        int count = to.channelCount();
        boolean labelsFit = labels.isEmpty() || labels.size() == count;
        return labelsFit && (units.size() <= 1 || units.size() == count)
                ? Optional.empty()
                : Optional.of("'" + to.name() + "' has " + count + " channels, and "
                        + (labelsFit
                                ? "--stream-units gives " + units.size()
                                : "--stream-labels gives " + labels.size())
                        + ". Give one for each channel.");
    }

    /** Returns the corrected description, or the original one if there is a {@link #mismatch}. */
    public StreamInfo applyTo(StreamInfo info) {
        if (mismatch(info).isPresent()) {
            return info;
        }
        StreamSpec spec = info.spec();
        List<Channel> channels = IntStream.range(0, info.channelCount())
                .mapToObj(c -> new Channel(
                        labels.isEmpty() ? spec.channels().get(c).label() : labels.get(c),
                        spec.channels().get(c).type(),
                        units.isEmpty() ? spec.channels().get(c).unit() : units.get(c % units.size())))
                .toList();
        StreamSpec overridden = new StreamSpec(spec.name(), spec.type(), rateHz > 0 ? rateHz : spec.rateHz(), channels);
        StreamSpec completed = DeviceProfile.of(spec)
                .map(profile -> profile.complete(overridden, () -> info))
                .orElse(overridden);
        return describedAs(info, SensorAssignment.applyAll(sensors, completed));
    }

    /** Keeps the source's own XML description unless it would contradict the new channels. */
    static StreamInfo describedAs(StreamInfo info, StreamSpec spec) {
        String desc = spec.channels().equals(info.spec().channels()) ? info.desc() : "";
        return new StreamInfo(spec, info.format(), info.sourceId(), info.uid(), info.host(), desc);
    }
}
