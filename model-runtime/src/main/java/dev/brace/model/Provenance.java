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
            @Nullable N1Evidence n1) {
        this(event, files, settings, outOfFold, notes, n1, List.of(), null);
    }

    public Provenance withCurve(List<OperatingPoint> points) {
        return new Provenance(event, files, settings, outOfFold, notes, n1, points, participant);
    }

    public Provenance withParticipant(Participant owner) {
        return new Provenance(event, files, settings, outOfFold, notes, n1, curve, owner);
    }

    /**
     * Says whose model it is.
     *
     * @param recorded when the newest of its recordings was last written, in ISO 8601
     */
    public record Participant(String code, String recorded) {}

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
