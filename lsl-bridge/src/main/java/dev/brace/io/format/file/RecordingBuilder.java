package dev.brace.io.format.file;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleCursor;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Collects what a reader finds in a file, checks it against the limits, and builds the recording. */
public final class RecordingBuilder {
    public static final int MAX_MARKERS = 1_000_000;

    private static final int MAX_CHANNELS = 4096;

    private static final int MAX_WARNINGS = 20;
    private static final double MAX_RATE_HZ = 1e6;

    private final InputFile file;
    private final List<StreamSpec> streams = new ArrayList<>();
    private final List<Supplier<SampleCursor>> cursors = new ArrayList<>();
    private final List<Marker> markers = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Error messages and the recording use this file's name. */
    public RecordingBuilder(InputFile file) {
        this.file = file;
    }

    /** Returns a header's channel count after checking that it is safe to allocate memory for. */
    public int checkChannelCount(double claimed) {
        if (!(claimed >= 1 && claimed <= MAX_CHANNELS) || claimed != Math.rint(claimed)) {
            throw file.error("it claims " + NumberText.format(claimed) + " channels, and Brace reads 1 to "
                    + MAX_CHANNELS + ". Export it again, with fewer if that is true.");
        }
        return (int) claimed;
    }

    /** Returns a header's sampling rate after checking that it is possible. */
    public double checkRateHz(double claimed) {
        if (!(claimed > 0 && claimed <= MAX_RATE_HZ)) {
            throw file.error("it claims a rate of " + NumberText.format(claimed)
                    + " Hz, and Brace reads rates above 0 and up to 1 MHz. Export it again.");
        }
        return claimed;
    }

    /** Returns the file's name without its extension, for formats that do not name their streams. */
    public String fileStem() {
        return FileNames.stem(file.path());
    }

    /**
     * Returns the file that this one names or, when the files were renamed, the one with this file's stem and one of
     * the extensions. It warns if those two differ.
     *
     * @param subject how the warning refers to this file
     */
    public Optional<Path> findCompanionFile(String subject, String name, String... extensions) {
        Optional<Path> named = InputFile.findSibling(file.path(), name);
        Optional<Path> sameStem = Arrays.stream(extensions)
                .flatMap(extension -> InputFile.findSibling(file.path(), fileStem() + extension).stream())
                .findFirst();
        if (sameStem.isPresent() && !name.isEmpty() && !sameStem.equals(named)) {
            warn(subject + " names " + FileText.quote(name)
                    + (named.isPresent() ? ", which was read rather than " : ", which is missing, so Brace read ")
                    + sameStem.get().getFileName() + ".");
        }
        return named.or(() -> sameStem);
    }

    public void addStream(StreamSpec stream, Supplier<SampleCursor> cursor) {
        streams.add(stream);
        cursors.add(cursor);
    }

    /** Refuses more markers than are safe to hold. */
    public void checkMarkerCount(int count) {
        if (count > MAX_MARKERS) {
            throw file.error("it holds more than " + MAX_MARKERS + " markers. Export it without the noisy trigger.");
        }
    }

    public void addMarker(double timeS, String label) {
        checkMarkerCount(markers.size() + 1);
        markers.add(new Marker(timeS, label));
    }

    public void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(FileText.printable(warning));
        }
    }

    /** Makes repeated labels unique as MNE does, by appending {@code -0}, {@code -1} and so on. */
    public List<Channel> withUniqueLabels(List<Channel> channels) {
        Map<String, Long> counts =
                channels.stream().collect(Collectors.groupingBy(Channel::label, Collectors.counting()));
        Map<String, Integer> seen = new HashMap<>();
        List<Channel> result = new ArrayList<>();
        for (Channel channel : channels) {
            String label = channel.label();
            if (counts.getOrDefault(label, 0L) > 1) {
                warn("several channels are labelled " + FileText.quote(label) + "; they are numbered from -0.");
                label += "-" + (seen.merge(label, 1, Integer::sum) - 1);
            }
            result.add(new Channel(label, channel.type(), channel.unit()));
        }
        return result;
    }

    /**
     * Describes a stream of a format that is made for EEG. If no label there is known as EEG, as with electrodes in the
     * ear, its microvolts are EEG all the same.
     */
    public StreamSpec eegFormatStream(String name, double rateHz, List<Channel> channels) {
        StreamSpec stream = new StreamSpec(name, "", rateHz, withUniqueLabels(channels));
        return stream.sensors().stream().anyMatch(Optional::isPresent)
                ? stream
                : stream.withChannels(stream.channels().stream()
                        .map(c -> c.type().isEmpty()
                                        && PhysicalQuantity.parse(c.unit()).equals(PhysicalQuantity.parse("µV"))
                                ? c.withType(Sensor.EEG.type())
                                : c)
                        .toList());
    }

    /** Builds the recording. Closing it closes {@code data}, the file that its cursors read. */
    public Recording build(InputFile data) {
        return build(data::close);
    }

    /** Builds a recording whose cursors read more than one open file. */
    public Recording build(Runnable onClose) {
        markers.sort(Comparator.comparingDouble(Marker::timeS));
        return new FileRecording(
                file.path().toString(),
                List.copyOf(streams),
                List.copyOf(markers),
                List.copyOf(warnings),
                List.copyOf(cursors),
                onClose);
    }

    private record FileRecording(
            String name,
            List<StreamSpec> streams,
            List<Marker> markers,
            List<String> warnings,
            List<Supplier<SampleCursor>> cursors,
            Runnable onClose)
            implements Recording {
        @Override
        public SampleCursor samples(int stream) {
            return cursors.get(stream).get();
        }

        @Override
        public void close() {
            onClose.run();
        }
    }
}
