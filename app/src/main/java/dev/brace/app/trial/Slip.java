package dev.brace.app.trial;

import dev.brace.app.recording.BraceMarker;
import dev.brace.dsp.signal.Marker;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A marked slip, and the times at which an alert belongs to it.
 *
 * @param byHand whether the operator marked it with a key, in which case the time is later than the onset
 */
public record Slip(double timeS, boolean byHand) {
    /** An operator presses the key within this time of a slip. */
    public static final double REACTION_S = 1.5;

    /**
     * Returns the slips among markers in time order. A key press near a device's marker is the same slip, and is left
     * out.
     */
    public static List<Slip> among(List<Marker> markers, String event) {
        Set<Double> pressedS = BraceMarker.MARKED.in(markers).map(Marker::timeS).collect(Collectors.toSet());
        List<Slip> all = markers.stream()
                .filter(marker -> marker.matches(event))
                .map(marker -> new Slip(marker.timeS(), pressedS.contains(marker.timeS())))
                .distinct()
                .toList();
        return all.stream()
                .filter(slip -> !slip.byHand
                        || all.stream()
                                .noneMatch(other -> !other.byHand && Math.abs(slip.timeS - other.timeS) <= REACTION_S))
                .toList();
    }

    /** Returns whether an alert is in time to count as finding this slip. The rule is that of {@link EventMetrics}. */
    public boolean isFoundBy(TrialAlert alert) {
        return isCauseOf(alert) && alert.timeS() <= timeS + EventMetrics.HIT_S;
    }

    /** Returns whether an alert is near enough not to be false. */
    public boolean isCauseOf(TrialAlert alert) {
        double earlyS = byHand ? REACTION_S : FalseAlertBudget.DEFAULT.earlyS(alert.kind());
        return alert.claimsSlip()
                && alert.timeS() >= timeS - earlyS
                && alert.timeS() <= timeS + EventMetrics.AFTERMATH_S;
    }
}
