package dev.brace.io.format.xdf;

import dev.brace.dsp.signal.Marker;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes back markers. A recording is only ever added to, so a marker is undone by another at the same time. */
public final class UndoneMarkers {
    /** A marker with this label cancels every marker that has its timestamp. */
    public static final String UNDO = "brace undo";

    private UndoneMarkers() {}

    /** Returns the markers that still stand. */
    public static List<Marker> removeFrom(List<Marker> markers) {
        Set<Double> undoneS = markers.stream()
                .filter(marker -> marker.label().equals(UNDO))
                .map(Marker::timeS)
                .collect(Collectors.toSet());
        return markers.stream()
                .filter(marker -> !undoneS.contains(marker.timeS()))
                .toList();
    }
}
