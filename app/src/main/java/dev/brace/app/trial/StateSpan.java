package dev.brace.app.trial;

import dev.brace.app.protocol.State;
import dev.brace.app.recording.BraceMarker;
import dev.brace.dsp.signal.Marker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time in which the daemon's status did not change.
 *
 * @param description the status as the log gives it, which begins with the state's name
 */
public record StateSpan(double fromS, double toS, String description) {
    static final String UNKNOWN = "unknown (the recording does not say)";
    private static final String STALLED = "blind (this computer stalled, and sent no heartbeats)";
    private static final Pattern STALL = Pattern.compile("(\\d{1,9}) ms");

    /**
     * Returns spans that cover a recording without gaps. A stall counts as blind, because controllers heard nothing.
     */
    static List<StateSpan> of(List<Marker> markers, double durationS) {
        NavigableMap<Double, String> changes = new TreeMap<>(Map.of(0.0, UNKNOWN));
        BraceMarker.STATE.in(markers).forEach(state -> changes.put(Math.max(0, state.timeS()), state.label()));
        for (Marker stall : BraceMarker.STALLED
                .in(markers)
                .filter(marker -> marker.timeS() >= 0)
                .toList()) {
            Matcher length = STALL.matcher(stall.label());
            if (length.matches()
                    && sendsAlerts(changes.floorEntry(stall.timeS()).getValue())) {
                double endS = stall.timeS() + Integer.parseInt(length.group(1)) / 1e3;
                changes.put(endS, changes.floorEntry(endS).getValue());
                changes.subMap(stall.timeS(), endS).clear();
                changes.put(stall.timeS(), STALLED);
            }
        }
        List<StateSpan> spans = new ArrayList<>();
        changes.headMap(durationS).forEach((fromS, description) -> {
            boolean continues =
                    !spans.isEmpty() && spans.get(spans.size() - 1).description.equals(description);
            double startS = continues ? spans.remove(spans.size() - 1).fromS : fromS;
            spans.add(new StateSpan(
                    startS,
                    Math.min(durationS, Objects.requireNonNullElse(changes.higherKey(fromS), durationS)),
                    description));
        });
        return spans;
    }

    /** Returns whether a status, as the log gives it, is one in which alerts are sent. */
    public static boolean sendsAlerts(String description) {
        return description.startsWith(State.ARMED.id()) || description.startsWith(State.DEGRADED.id());
    }

    /** Returns the state's name, or {@code unknown}. */
    public String state() {
        return Arrays.stream(State.values())
                .map(State::id)
                .filter(description::startsWith)
                .findFirst()
                .orElse("unknown");
    }

    public boolean sendsAlerts() {
        return sendsAlerts(description);
    }

    /** Returns how much of the span is after a time. */
    double secondsAfter(double timeS) {
        return Math.max(0, toS - Math.max(fromS, timeS));
    }
}
