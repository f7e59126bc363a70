package dev.brace.app.trial;

import dev.brace.model.AlertKind;
import java.util.List;

/**
 * An alert of a trial.
 *
 * @param timeS the time of its sample
 * @param leftS when it left Brace; the same as {@code timeS} if the recording does not say, or the alert was withheld
 * @param answers what the controllers said that they did about it
 */
public record TrialAlert(AlertKind kind, double timeS, double leftS, List<Answer> answers) {
    /** The kinds that say that a slip has happened. */
    public static final List<AlertKind> SLIP_KINDS = List.of(AlertKind.PERTURBATION, AlertKind.N1);

    /** A controller's acknowledgement, at the time of its outcome. */
    public record Answer(double timeS, String controller, String outcome) {}

    public TrialAlert(AlertKind kind, double timeS) {
        this(kind, timeS, timeS, List.of());
    }

    public boolean claimsSlip() {
        return SLIP_KINDS.contains(kind);
    }

    /** Returns whether the alert claims a slip where none was marked. */
    public boolean isFalse(List<Slip> slips) {
        return claimsSlip() && slips.stream().noneMatch(slip -> slip.isCauseOf(this));
    }
}
