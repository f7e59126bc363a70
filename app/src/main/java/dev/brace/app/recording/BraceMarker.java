package dev.brace.app.recording;

import dev.brace.dsp.signal.Marker;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The kinds of marker that Brace itself writes into a recording. Each label is {@code brace}, the kind's name and a
 * text.
 */
public enum BraceMarker {
    /** The text is a status, as {@code Status.describe} gives it. */
    STATE,
    /** The text is the kind of an alert that the detector raised, and the time is its sample's. */
    RAISED,
    /** The same for an alert that was sent. */
    SENT,
    /** Follows a sent alert at the same time, with a text such as {@code 7 n1 left after 950 us}. */
    ALERT,
    UNCONFIRMED,
    /** The computer did not run Brace for a time from here on. The text is such as {@code 900 ms}. */
    STALLED,
    LOG,
    /** Says that the marker with this text and this time was a key press, and so is late. */
    MARKED,
    NOTE,
    PARTICIPANT,
    /** The text is the label that the operator chose for a slip. */
    EVENT,
    /** The text describes the model, its sensitivity and its excluded electrodes, from here on. */
    SETTING;

    private static final String PREFIX = "brace ";

    private final String start = PREFIX + id() + " ";

    /** Returns whether Brace wrote a marker, either into the recording or to its LSL stream of alerts. */
    public static boolean isOwn(String label) {
        return label.startsWith(PREFIX) || label.startsWith("brace_");
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label(String text) {
        return start + text;
    }

    /** Returns the markers of this kind, each with only its text as the label. */
    public Stream<Marker> in(List<Marker> markers) {
        return markers.stream()
                .filter(marker -> marker.label().startsWith(start))
                .map(marker -> new Marker(marker.timeS(), marker.label().substring(start.length())));
    }
}
