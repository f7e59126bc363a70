package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.trial.Slip;
import dev.brace.app.trial.TrialAlert;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Counts a trial's slips and false alerts as they happen, by the rules of {@code brace report}. Any thread may add to
 * it.
 */
final class TrialTally {
    /** The limit keeps a daemon that runs for weeks from filling the memory. */
    private static final int MAX_ALERTS = 10_000;

    final MarkerList markers = new MarkerList();
    private final List<TrialAlert> sent = new CopyOnWriteArrayList<>();

    void addAlert(TrialAlert alert) {
        if (sent.size() < MAX_ALERTS) {
            sent.add(alert);
        }
    }

    /** A slip is not yet missed while its alert may still come, and an alert is not yet false while its marker may. */
    void addToPanel(ObjectNode trial, String event, double nowS) {
        List<Slip> slips = markers.slips(event);
        List<Slip> withoutAlert = slips.stream()
                .filter(slip -> sent.stream().noneMatch(slip::isFoundBy))
                .toList();
        trial.put("found", slips.size() - withoutAlert.size())
                .put(
                        "missed",
                        withoutAlert.stream()
                                .filter(slip -> nowS - slip.timeS() > EventMetrics.AFTERMATH_S)
                                .count());
        ObjectNode falseAlerts = trial.putObject("false");
        TrialAlert.SLIP_KINDS.forEach(kind -> falseAlerts.put(
                kind.id(),
                sent.stream()
                        .filter(alert ->
                                alert.kind() == kind && nowS - alert.timeS() > Slip.REACTION_S && alert.isFalse(slips))
                        .count()));
        markers.counts().keySet().forEach(trial.putArray("labels")::add);
    }
}
