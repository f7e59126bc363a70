package dev.brace.model;

import dev.brace.dsp.signal.Sensor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records where a model came from, and its out-of-fold results.
 *
 * @param settings the training's settings, by the names of their flags
 * @param notes what training left out or found
 * @param n1 null without an EEG, and in format 1
 * @param prior null if the model was trained on recorded events alone
 * @param curve the points that an operator may choose, least sensitive first; empty in format 1
 * @param participant null unless training was given a participant's code
 */
public record Provenance(
        String event,
        List<File> files,
        Map<String, String> settings,
        List<AlertFigures> outOfFold,
        List<String> notes,
        @Nullable N1Evidence n1,
        @Nullable Prior prior,
        List<OperatingPoint> curve,
        @Nullable Participant participant) {
    public Provenance {
        curve = Objects.requireNonNullElse(curve, List.of());
    }

    /** Makes a provenance with no curve and no participant. */
    public Provenance(
            String event,
            List<File> files,
            Map<String, String> settings,
            List<AlertFigures> outOfFold,
            List<String> notes,
            @Nullable N1Evidence n1,
            @Nullable Prior prior) {
        this(event, files, settings, outOfFold, notes, n1, prior, List.of(), null);
    }

    public Provenance withCurve(List<OperatingPoint> points) {
        return new Provenance(event, files, settings, outOfFold, notes, n1, prior, points, participant);
    }

    public Provenance withParticipant(Participant owner) {
        return new Provenance(event, files, settings, outOfFold, notes, n1, prior, curve, owner);
    }

    /**
     * Says whose model it is.
     *
     * @param recorded when the newest of its recordings was last written, in ISO 8601
     */
    public record Participant(String code, String recorded) {}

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
