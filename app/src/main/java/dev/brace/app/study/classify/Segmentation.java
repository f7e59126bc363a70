package dev.brace.app.study.classify;

import dev.brace.dsp.signal.Labels;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.io.format.file.NumberText;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How recordings become segments.
 *
 * @param fromS where a segment starts, from its marker
 * @param lengthS of a window or of a marker's segment
 * @param byMarker whether a segment's condition is its marker, and not its file's
 */
public record Segmentation(Kind kind, double fromS, double lengthS, List<String> events, boolean byMarker) {
    /** The condition that a lone kind of marker is compared with: the time midway between each and the next. */
    static final String BETWEEN = "between";

    private static final double SHORTEST_S = 0.1;
    private static final double LONGEST_S = 30;

    public enum Kind {
        WINDOW,
        GAIT,
        MARKER
    }

    /** Where a segment starts, in its recording. */
    record Start(double timeS, String condition) {}

    public Segmentation {
        if (!(lengthS >= SHORTEST_S && lengthS <= LONGEST_S && Math.abs(fromS) <= LONGEST_S)) {
            throw new IllegalArgumentException("--length takes 0.1 to 30 s, and --from -30 to 30 s.");
        }
        if (events.isEmpty() == (kind == Kind.MARKER) || (byMarker && events.isEmpty())) {
            throw new IllegalArgumentException(
                    "segments round markers need --event LABEL, and other --segments take none.");
        }
        if (fromS != 0 && kind != Kind.MARKER) {
            throw new IllegalArgumentException("--from counts from a marker. Add --event LABEL, or leave it out.");
        }
        if (events.stream().map(Labels::plain).distinct().count() < events.size()) {
            throw new IllegalArgumentException("an --event is given twice. Name each once.");
        }
    }

    List<String> conditions(CohortTable cohort) {
        if (!byMarker) {
            return cohort.entries().stream()
                    .map(CohortTable.Entry::condition)
                    .distinct()
                    .toList();
        }
        return events.size() == 1 ? List.of(BETWEEN, events.get(0)) : events;
    }

    /** Of windows or markers, in order of time. Some may not fit in the recording. */
    List<Start> starts(Signal eeg, List<Marker> markers, String condition) {
        List<Start> starts = new ArrayList<>();
        if (kind == Kind.WINDOW) {
            int size = samples(eeg);
            for (int i = 0; i + size <= eeg.samples(); i += size) {
                starts.add(new Start(eeg.timesS()[i], condition));
            }
        }
        for (String event : events) {
            double[] timesS = markers.stream()
                    .filter(marker -> marker.matches(event))
                    .mapToDouble(marker -> marker.timeS() + fromS)
                    .distinct()
                    .toArray();
            for (int i = 0; i < timesS.length; i++) {
                starts.add(new Start(timesS[i], byMarker ? event : condition));
                if (byMarker && events.size() == 1 && i > 0 && timesS[i] - timesS[i - 1] >= 2 * lengthS) {
                    starts.add(new Start((timesS[i - 1] + timesS[i]) / 2, BETWEEN));
                }
            }
        }
        starts.sort(Comparator.comparingDouble(Start::timeS));
        return starts;
    }

    int samples(Signal eeg) {
        return (int) Math.round(lengthS * eeg.rateHz());
    }

    String describe() {
        return switch (kind) {
            case GAIT -> "gait cycles of 100 points";
            case WINDOW -> "windows of " + NumberText.format(lengthS) + " s";
            case MARKER ->
                NumberText.format(lengthS) + " s, starting " + NumberText.format(fromS) + " s from each marker '"
                        + String.join("' or '", events) + "'";
        };
    }
}
