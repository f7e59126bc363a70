package dev.brace.app.trial;

import dev.brace.app.recording.BraceMarker;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.AlertKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alerts in a daemon's recording.
 *
 * @param sent those that went to the controllers, with test alerts among them
 * @param withheld those that the detector raised and the daemon did not send
 */
public record RecordedAlerts(List<TrialAlert> sent, List<TrialAlert> withheld) {
    private static final Pattern DEPARTURE = Pattern.compile("(\\d+) (\\w+) left after (\\d{1,15}) us");
    private static final Pattern ANSWER = Pattern.compile("brace (\\w+) \\w+ (\\d+) by (\\S+) within \\d+ us");

    static RecordedAlerts of(List<Marker> markers) {
        Map<String, List<TrialAlert.Answer>> answersById = new HashMap<>();
        for (Marker marker : markers) {
            Matcher answer = ANSWER.matcher(marker.label());
            if (answer.matches()) {
                answersById
                        .computeIfAbsent(answer.group(2), id -> new ArrayList<>())
                        .add(new TrialAlert.Answer(marker.timeS(), answer.group(3), answer.group(1)));
            }
        }
        Map<Marker, Matcher> departures = new HashMap<>();
        BraceMarker.ALERT.in(markers).forEach(marker -> {
            Matcher departure = DEPARTURE.matcher(marker.label());
            if (departure.matches()) {
                departures.put(new Marker(marker.timeS(), departure.group(2)), departure);
            }
        });
        List<Marker> sent = BraceMarker.SENT.in(markers).toList();
        Set<Marker> wasSent = new HashSet<>(sent);
        return new RecordedAlerts(
                sent.stream()
                        .flatMap(marker -> alert(marker, departures.get(marker), answersById))
                        .toList(),
                BraceMarker.RAISED
                        .in(markers)
                        .filter(marker -> !wasSent.contains(marker))
                        .flatMap(marker -> alert(marker, null, answersById))
                        .toList());
    }

    /** Gives nothing for a kind that this release does not know. The first release recorded no departures. */
    private static Stream<TrialAlert> alert(
            Marker marker, @Nullable Matcher departure, Map<String, List<TrialAlert.Answer>> answersById) {
        return Arrays.stream(AlertKind.values())
                .filter(kind -> kind.id().equals(marker.label()))
                .map(kind -> departure == null
                        ? new TrialAlert(kind, marker.timeS())
                        : new TrialAlert(
                                kind,
                                marker.timeS(),
                                marker.timeS() + Long.parseLong(departure.group(3)) / 1e6,
                                answersById.getOrDefault(departure.group(1), List.of())));
    }
}
