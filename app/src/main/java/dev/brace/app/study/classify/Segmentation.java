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
 * Says how recordings are cut into segments.
 *
 * @param fromS the start of a segment, relative to its marker
 * @param lengthS the length of a window, or of a marker's segment
 * @param byMarker whether a segment's condition is its marker instead of its file's condition
 */
public record Segmentation(Kind kind, double fromS, double lengthS, List<String> events, boolean byMarker) {
    /**
     * When only one marker is given, it is compared with this condition, which is the time midway between each marker
     * and the next.
     */
    static final String BETWEEN = "between";

    private static final double MIN_LENGTH_S = 0.1;
    private static final double MAX_LENGTH_S = 30;

    public enum Kind {
        WINDOW,
        GAIT,
        MARKER
    }

    /** Gives a segment's start time in its recording, and its condition. */
    record SegmentStart(double timeS, String condition) {}

    public Segmentation {
        if (!(lengthS >= MIN_LENGTH_S && lengthS <= MAX_LENGTH_S && Math.abs(fromS) <= MAX_LENGTH_S)) {
            throw new IllegalArgumentException("--length takes 0.1 to 30 s, and --from -30 to 30 s.");
        }
        if (events.isEmpty() == (kind == Kind.MARKER) || (byMarker && events.isEmpty())) {
            throw new IllegalArgumentException(
                    "segments round markers need --event LABEL, and other --segments take none.");
        }
        if (fromS != 0 && kind != Kind.MARKER) {
            throw new IllegalArgumentException("--from counts from a marker. Add --event LABEL, or leave it out.");
        }
        if (events.stream().map(Labels::normalise).distinct().count() < events.size()) {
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

    /**
     * Returns the starts of the windows or marker segments, in time order. Some segments may not fit in the recording.
     */
    List<SegmentStart> segmentStarts(Signal eeg, List<Marker> markers, String condition) {
        List<SegmentStart> starts = new ArrayList<>();
        if (kind == Kind.WINDOW) {
            int size = samplesPerSegment(eeg);
            for (int i = 0; i + size <= eeg.samples(); i += size) {
                starts.add(new SegmentStart(eeg.timesS()[i], condition));
            }
        }
        for (String event : events) {
            double[] timesS = markers.stream()
                    .filter(marker -> marker.matches(event))
                    .mapToDouble(marker -> marker.timeS() + fromS)
                    .distinct()
                    .toArray();
            for (int i = 0; i < timesS.length; i++) {
                starts.add(new SegmentStart(timesS[i], byMarker ? event : condition));
                if (byMarker && events.size() == 1 && i > 0 && timesS[i] - timesS[i - 1] >= 2 * lengthS) {
                    starts.add(new SegmentStart((timesS[i - 1] + timesS[i]) / 2, BETWEEN));
                }
            }
        }
        starts.sort(Comparator.comparingDouble(SegmentStart::timeS));
        return starts;
    }

    int samplesPerSegment(Signal eeg) {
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
