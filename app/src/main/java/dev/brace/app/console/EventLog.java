package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The latest alerts, markers and lines of the log. Any thread may add one. */
final class EventLog {
    private static final int KEPT = 40;
    private static final int LONGEST_LABEL = 80;

    private record Event(double timeS, boolean alert, String label) {}

    private final ArrayDeque<Event> alerts = new ArrayDeque<>();
    private final ArrayDeque<Event> markers = new ArrayDeque<>();
    private final ArrayDeque<String> log = new ArrayDeque<>();

    synchronized void alert(double timeS, String kind) {
        keep(alerts, new Event(timeS, true, kind));
    }

    synchronized void marker(double timeS, String label) {
        keep(markers, new Event(timeS, false, label.substring(0, Math.min(label.length(), LONGEST_LABEL))));
    }

    synchronized void logged(String line) {
        keep(log, line);
    }

    void describe(ObjectNode panel) {
        List<Event> events;
        List<String> lines;
        // An inlet's thread adds markers, so the lock is held only to copy.
        synchronized (this) {
            events = new ArrayList<>(alerts);
            events.addAll(markers);
            lines = List.copyOf(log);
        }
        events.sort(Comparator.comparingDouble(Event::timeS));
        ArrayNode list = panel.putArray("events");
        events.forEach(event -> list.addObject()
                .put("time_s", ConsoleJson.time(event.timeS))
                .put("alert", event.alert)
                .put("label", event.label));
        lines.forEach(panel.putArray("log")::add);
    }

    private static <T> void keep(ArrayDeque<T> latest, T item) {
        if (latest.size() == KEPT) {
            latest.remove();
        }
        latest.add(item);
    }
}
