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
 * @param prior null if the model was trained on recorded events alone
 */
public record Provenance(
        String event,
        List<File> files,
        Map<String, String> settings,
        List<AlertFigures> outOfFold,
        List<String> notes,
        @Nullable N1Evidence n1,
        @Nullable Prior prior) {
    /**
     * Marks a model whose calibration had too few slips, so that made-up ones were added to its baseline.
     *
     * @param n1Microvolts the smallest textbook N1 that the EEG alone finds four times in five; null if there is no EEG
     *     or no such size
     * @param supportedN1Microvolts the same just after a perturbation alert
     */
    public record Prior(
            @Nullable Integer n1Microvolts, @Nullable Integer supportedN1Microvolts) {}

    /** Returns the number of recorded events that the model was trained on. */
    public int events() {
        return files.stream().mapToInt(File::events).sum();
    }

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
