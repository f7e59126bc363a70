package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records where a model came from, and its out-of-fold results.
 *
 * @param settings the training's settings, by the names of their flags
 * @param notes what training left out or found
 * @param n1 null without an EEG, and in format 1
 */
public record Provenance(
        String event,
        List<File> files,
        Map<String, String> settings,
        List<AlertFigures> outOfFold,
        List<String> notes,
        @Nullable N1Evidence n1) {
    /** A calibration recording. */
    public record File(String name, double seconds, int events) {}

    /**
     * The results for one kind of alert from the named sensors.
     *
     * @param medianDelayMs null when nothing was detected
     * @param coverage null in format 1
     */
    public record AlertFigures(
            AlertKind kind,
            List<Sensor> sensors,
            int events,
            int detected,
            int falseAlerts,
            double minutes,
            @Nullable Double medianDelayMs,
            @Nullable Coverage coverage) {}
}
