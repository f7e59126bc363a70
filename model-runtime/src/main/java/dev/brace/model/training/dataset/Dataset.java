package dev.brace.model.training.dataset;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.detector.SignalConditioner;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.training.metrics.TimeSpans;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Recordings laid end to end, well apart, on one clock.
 *
 * @param traces one for each source
 * @param onsetsS in rising order
 */
public record Dataset(List<ChannelSelection> sources, List<InputSeries> traces, double[] onsetsS, List<Part> parts) {
    private static final double APART_S = 10;
    private static final int MOST_LABELS_SHOWN = 20;

    /** One recording's place on the clock. */
    public record Part(String name, double fromS, double toS) {
        public TimeSpans spans() {
            return TimeSpans.of(fromS, toS);
        }

        public String fileName() {
            return String.valueOf(Path.of(name).getFileName());
        }
    }

    /** Cleans every source of every recording, and takes the markers that match {@code event} as the onsets. */
    public static Dataset of(List<Recording> recordings, List<ChannelSelection> sources, String event) {
        requireMarker(recordings, event);
        List<InputSeriesBuilder> traces =
                sources.stream().map(s -> new InputSeriesBuilder(s.channels().size())).toList();
        DoubleStream.Builder onsets = DoubleStream.builder();
        List<Part> parts = new ArrayList<>();
        for (Recording recording : recordings) {
            double fromS = parts.isEmpty() ? 0 : Math.ceil(parts.get(parts.size() - 1).toS + APART_S);
            try {
                clean(recording, sources, traces, fromS);
            } catch (BadInputException e) {
                throw e.in(recording.name());
            }
            double endS = traces.stream().mapToDouble(InputSeriesBuilder::endS).max().orElse(0);
            Part part = new Part(recording.name(), fromS, Math.max(fromS, endS) + 1.0 / Model.RATE_HZ);
            parts.add(part);
            recording.markers().stream()
                    .filter(marker -> marker.matches(event))
                    .mapToDouble(marker -> fromS + marker.timeS())
                    .filter(part.spans()::contains)
                    .forEach(onsets);
        }
        return new Dataset(
                sources,
                traces.stream().map(InputSeriesBuilder::build).toList(),
                onsets.build().distinct().toArray(),
                parts);
    }

    /** All the time that was recorded. */
    public TimeSpans all() {
        return parts.stream().map(Part::spans).reduce(TimeSpans.NONE, TimeSpans::plus);
    }

    public InputSeries trace(ChannelSelection source) {
        return traces.get(sources.indexOf(source));
    }

    public List<Sensor> sensors() {
        return sources.stream().map(ChannelSelection::sensor).toList();
    }

    /** Without the sources that no recording has. */
    public Dataset present() {
        List<Integer> kept = IntStream.range(0, traces.size())
                .filter(i -> traces.get(i).steps() > 0)
                .boxed()
                .toList();
        return new Dataset(
                kept.stream().map(sources::get).toList(),
                kept.stream().map(traces::get).toList(),
                onsetsS,
                parts);
    }

    public Dataset withOnsets(double[] replacementS) {
        return new Dataset(sources, traces, replacementS, parts);
    }

    private static void clean(Recording recording, List<ChannelSelection> sources, List<InputSeriesBuilder> traces, double fromS) {
        Map<Integer, SampleSink> sinks = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            ChannelSelection source = sources.get(i);
            InputSeriesBuilder trace = traces.get(i);
            source.find(recording.streams())
                    .ifPresent(stream -> sinks.merge(
                            stream,
                            new SignalConditioner(
                                    source,
                                    recording.streams().get(stream),
                                    Model.RATE_HZ,
                                    new InputFault(source.channels()),
                                    (timeS, values, age) -> trace.add(fromS + timeS, values, age)),
                            SampleSink::and));
        }
        if (sinks.isEmpty()) {
            throw new BadInputException("there is no "
                    + sources.stream().map(s -> s.sensor().id()).distinct().collect(Collectors.joining(" or "))
                    + " stream. Leave this file out; 'brace inspect' shows what it holds.");
        }
        recording.play(sinks);
    }

    /** Fails with the markers that there are, if none matches. */
    public static void requireMarker(List<Recording> recordings, String event) {
        List<Marker> markers =
                recordings.stream().flatMap(r -> r.markers().stream()).toList();
        if (markers.stream().anyMatch(marker -> marker.matches(event))) {
            return;
        }
        if (markers.isEmpty()) {
            throw new BadInputException("there are no markers at all, so none is '" + event
                    + "'. Record with a marker at each event, or give them with --events FILE.");
        }
        String found = markers.stream()
                .collect(Collectors.groupingBy(Marker::label, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_LABELS_SHOWN)
                .map(entry -> "'" + entry.getKey() + "' (" + entry.getValue() + ")")
                .collect(Collectors.joining(", "));
        throw new BadInputException("no marker is called '" + event + "'. Give --event one of these: " + found + ".");
    }
}
