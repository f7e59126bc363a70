package dev.brace.io.device;

import dev.brace.dsp.signal.ForwardingRecording;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.format.file.FileText;
import dev.brace.io.format.file.InputFile;
import dev.brace.io.format.xdf.UndoneMarkers;
import dev.brace.io.format.xdf.XdfHeaders;
import dev.brace.io.format.xdf.XdfReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies device profiles to an XDF recording's streams as the daemon does live, so that one model fits both. */
public final class ProfiledXdfRecording extends ForwardingRecording {
    private static final int MAX_TRIGGERS = 1_000_000;

    private final InputFile file;
    private final List<StreamSpec> streams;
    private final List<String> warnings;
    private @Nullable List<Marker> markers;

    private ProfiledXdfRecording(InputFile file) {
        super(XdfReader.read(file, stream -> !DeviceProfile.of(stream).equals(Optional.of(DeviceProfile.XSENS))));
        this.file = file;
        streams = IntStream.range(0, original.streams().size())
                .mapToObj(this::completeSpec)
                .toList();
        Stream<String> profileWarnings = streams.stream()
                .flatMap(stream -> DeviceProfile.of(stream).stream()
                        .flatMap(profile -> profile.warnings(stream).stream())
                        .map(caution -> FileText.quote(stream.name()) + ": " + caution));
        warnings = Stream.concat(original.warnings().stream(), profileWarnings).toList();
    }

    public static Recording read(InputFile file) {
        return new ProfiledXdfRecording(file);
    }

    @Override
    public List<StreamSpec> streams() {
        return streams;
    }

    /** Trigger channels are decoded on the first call, because that takes a full pass over their streams. */
    @Override
    public synchronized List<Marker> markers() {
        if (markers == null) {
            List<Marker> sent = UndoneMarkers.removeFrom(original.markers()).stream()
                    .map(marker -> new Marker(marker.timeS(), TriggerDecoder.eventName(marker.label())))
                    .toList();
            // A recording of a replay already holds its triggers as markers.
            Set<String> labels = sent.stream().map(Marker::label).collect(Collectors.toSet());
            markers = Stream.concat(sent.stream(), triggerMarkers().stream().filter(m -> !labels.contains(m.label())))
                    .sorted(Comparator.comparingDouble(Marker::timeS))
                    .toList();
        }
        return markers;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void play(Map<Integer, SampleSink> sinkByStream) {
        original.play(sinkByStream);
    }

    private StreamSpec completeSpec(int index) {
        StreamSpec stated = original.streams().get(index);
        StreamSpec timed = XsensMetadata.lacksRate(stated) ? withMeasuredRate(stated, original.samples(index)) : stated;
        return DeviceProfile.of(stated)
                .map(profile -> profile.complete(timed, () -> XdfHeaders.find(file, stated)))
                .orElse(stated);
    }

    private static StreamSpec withMeasuredRate(StreamSpec stream, SampleCursor samples) {
        XsensRateEstimator estimator = new XsensRateEstimator();
        Optional<StreamSpec> withMeasuredRate = Optional.empty();
        while (withMeasuredRate.isEmpty() && samples.next()) {
            withMeasuredRate = estimator.add(stream, samples.timeS());
        }
        return withMeasuredRate.orElse(stream);
    }

    private List<Marker> triggerMarkers() {
        List<Marker> found = new ArrayList<>();
        for (int i = 0; i < streams.size(); i++) {
            TriggerDecoder triggers = new TriggerDecoder(streams.get(i), found::add);
            if (triggers.isEmpty()) {
                continue;
            }
            for (SampleCursor cursor = original.samples(i); cursor.next(); ) {
                triggers.push(cursor.timeS(), cursor.values());
                if (found.size() > MAX_TRIGGERS) {
                    throw file.error("a trigger channel of "
                            + FileText.quote(streams.get(i).name())
                            + " changes over a million times. Check its cable, or record without it.");
                }
            }
        }
        return found;
    }
}
