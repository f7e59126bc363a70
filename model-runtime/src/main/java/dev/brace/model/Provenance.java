package dev.brace.model;

import dev.brace.dsp.signal.Sensor;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a model came from, and how it did on calibration data that it had not seen.
 *
 * @param settings the training's settings, by the names of their flags
 * @param notes what was left out or found on the way
 */
public record Provenance(
        String event, List<File> files, Map<String, String> settings, List<Figures> outOfFold, List<String> notes) {
    /** A calibration recording. */
    public record File(String name, double seconds, int events) {}

    /**
     * One kind of alert, from the named sensors.
     *
     * @param medianDelayMs null when nothing was detected
     */
    public record Figures(
            AlertKind kind,
            List<Sensor> sensors,
            int events,
            int detected,
            int falseAlerts,
            double minutes,
            @Nullable Double medianDelayMs) {}
}
