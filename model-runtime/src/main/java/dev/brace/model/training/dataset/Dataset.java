package dev.brace.model.training.dataset;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Recording;
import dev.brace.dsp.signal.SampleSink;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.detector.BadElectrodePolicy;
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
import java.util.stream.IntStream;

/**
 * Conditioned recordings, placed one after another on one clock with gaps between them.
 *
 * @param series one for each source
 * @param onsetsS the events' times, in rising order
 * @param shamsS the times of knocks without a slip, in rising order
 * @param markersS the times of the events' markers, which stay when the onsets are moved
 */
public record Dataset(
        List<ChannelSelection> sources,
        List<InputSeries> series,
        double[] onsetsS,
        double[] shamsS,
        List<FileSpan> parts,
        double[] markersS) {
    static final double GAP_BETWEEN_FILES_S = 10;
    private static final double SHAM_APART_S = 1.5;
    private static final int MAX_LABELS_SHOWN = 20;

    /** Makes a dataset whose onsets are at their markers. */
    public Dataset(
            List<ChannelSelection> sources,
            List<InputSeries> series,
            double[] onsetsS,
            double[] shamsS,
            List<FileSpan> parts) {
        this(sources, series, onsetsS, shamsS, parts, onsetsS);
    }

    /** One recording's place on the dataset's clock. */
    public record FileSpan(String name, double fromS, double toS) {
        public TimeSpans spans() {
            return TimeSpans.of(fromS, toS);
        }

        public String fileName() {
            return String.valueOf(Path.of(name).getFileName());
        }
    }

    /** Conditions every source of every recording, and takes the markers that match {@code event} as the onsets. */
    public static Dataset of(List<Recording> recordings, List<ChannelSelection> sources, String event) {
        List<InputSeriesBuilder> series =
                sources.stream().map(InputSeriesBuilder::new).toList();

        List<FileSpan> parts = new ArrayList<>();
        for (Recording recording : recordings) {
            double fromS = parts.isEmpty() ? 0 : Math.ceil(parts.get(parts.size() - 1).toS + GAP_BETWEEN_FILES_S);
            try {
                condition(recording, sources, series, fromS);
            } catch (BadInputException e) {
                throw e.withFileName(recording.name());
            }
            double endS =
                    series.stream().mapToDouble(InputSeriesBuilder::endS).max().orElse(0);
            parts.add(new FileSpan(recording.name(), fromS, Math.max(fromS, endS) + 1.0 / Model.RATE_HZ));
        }
        return new Dataset(
                sources,
                series.stream().map(InputSeriesBuilder::build).toList(),
                markerTimesS(recordings, parts, event),
                new double[0],
                parts);
    }

    /** Takes the markers that match {@code label}, in the recordings that this dataset was made of, as the shams. */
    public Dataset withShams(List<Recording> recordings, String label) {
        requireMarker(recordings, label, "--sham");
        // A knock near a slip has that slip's N1 in its epoch, so it is no sham.
        TimeSpans apart = all().minus(TimeSpans.around(onsetsS, SHAM_APART_S, SHAM_APART_S));
        return new Dataset(
                sources, series, onsetsS, apart.filter(markerTimesS(recordings, parts, label)), parts, markersS);
    }

    /** Returns all the time that was recorded. */
    public TimeSpans all() {
        return parts.stream().map(FileSpan::spans).reduce(TimeSpans.NONE, TimeSpans::plus);
    }

    public InputSeries seriesOf(ChannelSelection source) {
        return series.get(sources.indexOf(source));
    }

    public List<Sensor> sensors() {
        return sources.stream().map(ChannelSelection::sensor).toList();
    }

    public Dataset withoutAbsentSources() {
        List<Integer> kept = IntStream.range(0, series.size())
                .filter(i -> series.get(i).steps() > 0)
                .boxed()
                .toList();
        return new Dataset(
                kept.stream().map(sources::get).toList(),
                kept.stream().map(series::get).toList(),
                onsetsS,
                shamsS,
                parts,
                markersS);
    }

    public Dataset withOnsets(double[] replacementS) {
        return new Dataset(sources, series, replacementS, shamsS, parts, markersS);
    }

    private static double[] markerTimesS(List<Recording> recordings, List<FileSpan> parts, String label) {
        return IntStream.range(0, parts.size())
                .boxed()
                .flatMapToDouble(i -> recordings.get(i).markers().stream()
                        .filter(marker -> marker.matches(label))
                        .mapToDouble(marker -> parts.get(i).fromS + marker.timeS())
                        .filter(parts.get(i).spans()::contains))
                .distinct()
                .toArray();
    }

    private static void condition(
            Recording recording, List<ChannelSelection> sources, List<InputSeriesBuilder> series, double fromS) {
        Map<Integer, SampleSink> sinks = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            ChannelSelection source = sources.get(i);
            InputSeriesBuilder builder = series.get(i);
            source.find(recording.streams())
                    .ifPresent(stream -> sinks.merge(
                            stream,
                            new SignalConditioner(
                                    source,
                                    recording.streams().get(stream),
                                    Model.RATE_HZ,
                                    BadElectrodePolicy.of(source, List.of()),
                                    new InputFault(source.channels()),
                                    (timeS, values, unfiltered, samplesSinceReset) ->
                                            builder.add(fromS + timeS, values, unfiltered, samplesSinceReset)),
                            SampleSink::andThen));
        }
        if (sinks.isEmpty()) {
            throw new BadInputException("there is no "
                    + sources.stream().map(s -> s.sensor().id()).distinct().collect(Collectors.joining(" or "))
                    + " stream. Leave this file out; 'brace inspect' shows what it holds.");
        }
        recording.play(sinks);
    }

    /** Throws an error that lists the existing markers, if none matches the event. */
    public static void requireMarker(List<Recording> recordings, String event) {
        requireMarker(recordings, event, "--event");
    }

    private static void requireMarker(List<Recording> recordings, String event, String flag) {
        List<Marker> markers =
                recordings.stream().flatMap(r -> r.markers().stream()).toList();
        if (markers.stream().anyMatch(marker -> marker.matches(event))) {
            return;
        }
        if (markers.isEmpty()) {
            throw new BadInputException("there are no markers at all, so none is '" + event
                    + "'. Record with a marker at each event, or give them with --events FILE.");
        }
        throw noSuchMarker(markers, event, flag);
    }

    /** Returns an error that lists the most frequent of the markers, for a label that matches none. */
    public static BadInputException noSuchMarker(List<Marker> markers, String event, String flag) {
        String found = markers.stream()
                .collect(Collectors.groupingBy(Marker::label, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_LABELS_SHOWN)
                .map(entry -> "'" + entry.getKey() + "' (" + entry.getValue() + ")")
                .collect(Collectors.joining(", "));
        return new BadInputException(
                "no marker is called '" + event + "'. Give " + flag + " one of these: " + found + ".");
    }
}
