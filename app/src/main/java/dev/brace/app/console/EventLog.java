package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Keeps the latest alerts, markers and log lines for the page. Any thread may add to it. */
final class EventLog {
    private static final int MAX_ENTRIES = 40;
    private static final int MAX_LABEL_LENGTH = 80;

    private record Event(double timeS, boolean isAlert, String label) {}

    private final ArrayDeque<Event> alerts = new ArrayDeque<>();
    private final ArrayDeque<Event> markers = new ArrayDeque<>();
    private final ArrayDeque<String> logLines = new ArrayDeque<>();
    private long alertCount;

    synchronized void addAlert(double timeS, String kind) {
        addBounded(alerts, new Event(timeS, true, kind));
        alertCount++;
    }

    synchronized void addMarker(double timeS, String label) {
        addBounded(markers, new Event(timeS, false, label.substring(0, Math.min(label.length(), MAX_LABEL_LENGTH))));
    }

    synchronized void removeMarker(double timeS) {
        markers.removeIf(marker -> marker.timeS == timeS);
    }

    /**
     * Adds the number of alerts so far and the latest one's kind. They go with the state, so that the page can sound at
     * once.
     */
    synchronized void addLatestAlert(ObjectNode state) {
        state.put("alerts", alertCount).put("alert", alerts.isEmpty() ? "" : alerts.getLast().label);
    }

    synchronized void addLogLine(String line) {
        addBounded(logLines, line);
    }

    void addToPanel(ObjectNode panel) {
        List<Event> events;
        List<String> lines;
        // An inlet's thread adds markers and must not be held up, so the lock is held only while copying.
        synchronized (this) {
            events = new ArrayList<>(alerts);
            events.addAll(markers);
            lines = List.copyOf(logLines);
        }
        events.sort(Comparator.comparingDouble(Event::timeS));
        ArrayNode list = panel.putArray("events");
        events.forEach(event -> list.addObject()
                .put("time_s", ConsoleJson.roundTime(event.timeS))
                .put("alert", event.isAlert)
                .put("label", event.label));
        lines.forEach(panel.putArray("log")::add);
    }

    private static <T> void addBounded(ArrayDeque<T> latest, T item) {
        if (latest.size() == MAX_ENTRIES) {
            latest.remove();
        }
        latest.add(item);
    }
}
