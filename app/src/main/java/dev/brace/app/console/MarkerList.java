package dev.brace.app.console;

import dev.brace.app.recording.BraceMarker;
import dev.brace.app.trial.Slip;
import dev.brace.dsp.signal.Marker;
import dev.brace.io.format.xdf.UndoneMarkers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The markers of one recording, by label, without those that were undone. Any thread may use it. */
final class MarkerList {
    /** The limits keep a stream from filling the memory. */
    private static final int MAX_LABELS = 64;

    private static final int MAX_PER_LABEL = 10_000;

    /** An amplifier's marker stream sends this label when its trigger line falls. */
    private static final String TRIGGER_OFF = "0";

    private final Map<String, List<Marker>> byLabel = new TreeMap<>();

    /** Adds a marker from a stream. */
    synchronized void add(Marker marker) {
        String label = marker.label();
        if (!label.isBlank()
                && !label.equals(TRIGGER_OFF)
                && !BraceMarker.isOwn(label)
                && (byLabel.size() < MAX_LABELS || byLabel.containsKey(label))) {
            keep(marker);
        }
    }

    /** Adds or undoes a marker of the operator's, even if the streams have used up the limit on labels. */
    synchronized void addFromConsole(Marker marker) {
        if (marker.label().equals(UndoneMarkers.UNDO)) {
            byLabel.values().forEach(markers -> markers.removeIf(other -> other.timeS() == marker.timeS()));
            byLabel.values().removeIf(List::isEmpty);
        } else {
            keep(marker);
        }
    }

    /** Returns how often each label occurs, apart from Brace's own. */
    synchronized Map<String, Integer> counts() {
        Map<String, Integer> counts = new TreeMap<>();
        byLabel.forEach((label, markers) -> counts.put(label, markers.size()));
        counts.keySet().removeIf(BraceMarker::isOwn);
        return counts;
    }

    /** Returns whether the operator marked any of these events with a key. */
    boolean hasKeyPresses(String event) {
        return !matching(BraceMarker.MARKED.label(event)).isEmpty();
    }

    List<Slip> slips(String event) {
        return Slip.among(
                Stream.concat(matching(event).stream(), matching(BraceMarker.MARKED.label(event)).stream())
                        .toList(),
                event);
    }

    synchronized List<Marker> matching(String label) {
        return byLabel.values().stream()
                .filter(markers -> markers.get(0).matches(label))
                .flatMap(List::stream)
                .toList();
    }

    private void keep(Marker marker) {
        List<Marker> same = byLabel.computeIfAbsent(marker.label(), label -> new ArrayList<>());
        if (same.size() < MAX_PER_LABEL) {
            same.add(marker);
        }
    }
}
