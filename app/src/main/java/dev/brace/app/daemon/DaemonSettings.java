package dev.brace.app.daemon;

import dev.brace.app.server.Ports;
import dev.brace.model.detector.Engine;
import java.time.Duration;
import java.util.List;

/**
 * How the daemon runs.
 *
 * @param maxAge a sample older than this is not acted on
 * @param streams the names of the only streams to consider; empty for all
 * @param searchHint what to tell an operator about where streams are sought, when one is not found
 */
public record DaemonSettings(Engine engine, Ports ports, Duration maxAge, List<String> streams, String searchHint) {
    /** Above the 100 ms chunks in which some amplifiers deliver. */
    public static final Duration DEFAULT_MAX_AGE = Duration.ofMillis(200);

    public DaemonSettings {
        streams = List.copyOf(streams);
    }
}
