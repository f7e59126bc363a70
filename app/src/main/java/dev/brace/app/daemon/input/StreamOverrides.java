package dev.brace.app.daemon.input;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.device.DeviceProfile;
import dev.brace.io.lsl.StreamInfo;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the operator knows of a stream that its description lacks or has wrong. It wins over the device's
 * {@link DeviceProfile}, which fills in the rest.
 *
 * @param stream its name, in any letter case
 * @param rateHz 0 to keep the stream's own
 * @param labels one for each channel, or none
 * @param units one for each channel, one for all, or none
 * @param delayS how long before its stamp each sample was really taken
 */
public record StreamOverrides(String stream, double rateHz, List<String> labels, List<String> units, double delayS) {
    public StreamOverrides {
        labels = List.copyOf(labels);
        units = List.copyOf(units);
    }

    /** The one for this stream; failing that, one that changes nothing. */
    public static StreamOverrides of(StreamInfo stream, List<StreamOverrides> given) {
        return given.stream()
                .filter(a -> !stream.isMarkers() && Labels.plain(a.stream).equals(Labels.plain(stream.name())))
                .findFirst()
                .orElse(new StreamOverrides(stream.name(), 0, List.of(), List.of(), 0));
    }

    /** Why it cannot be applied, if it cannot. */
    public Optional<String> misfit(StreamInfo to) {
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

    /** The stream as it is if there is a {@link #misfit}. */
    public StreamInfo applyTo(StreamInfo info) {
        if (misfit(info).isPresent()) {
            return info;
        }
        StreamSpec spec = info.spec();
        List<Channel> channels = IntStream.range(0, info.channelCount())
                .mapToObj(c -> new Channel(
                        labels.isEmpty() ? spec.channels().get(c).label() : labels.get(c),
                        spec.channels().get(c).type(),
                        units.isEmpty() ? spec.channels().get(c).unit() : units.get(c % units.size())))
                .toList();
        StreamSpec amended = new StreamSpec(spec.name(), spec.type(), rateHz > 0 ? rateHz : spec.rateHz(), channels);
        return describedAs(
                info,
                DeviceProfile.of(spec)
                        .map(profile -> profile.complete(amended, () -> info))
                        .orElse(amended));
    }

    /** The source's own description is kept unless it would contradict the channels. */
    static StreamInfo describedAs(StreamInfo info, StreamSpec spec) {
        String desc = spec.channels().equals(info.spec().channels()) ? info.desc() : "";
        return new StreamInfo(spec, info.format(), info.sourceId(), info.uid(), info.host(), desc);
    }
}
