package dev.brace.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.protocol.State;
import dev.brace.app.trial.Slip;
import dev.brace.app.trial.Trial;
import dev.brace.app.trial.TrialAlert;
import dev.brace.app.trial.TrialReport;
import dev.brace.app.trial.TrialTotals;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Converts the report of some trials to one JSON object. A figure that is undefined is written as null. */
public final class TrialJson {
    private TrialJson() {}

    public static ObjectNode of(TrialReport report) {
        ObjectNode root = putTotals(JsonNodeFactory.instance.objectNode().put("event", report.event()), report.total());
        ArrayNode participants = root.putArray("participants");
        for (TrialTotals totals : TrialTotals.byParticipant(report.trials())) {
            ObjectNode node = putTotals(participants.addObject().put("participant", totals.name()), totals);
            Objects.requireNonNull(report.evidence().get(totals.name()))
                    .sentences()
                    .forEach(node.put("n1_origin", TrialTables.origin(report, totals))
                            .putArray("n1_evidence")::add);
        }
        ArrayNode trials = root.putArray("trials");
        report.trials().forEach(trial -> putTrial(trials.addObject(), trial));
        report.warnings().forEach(root.putArray("warnings")::add);
        return root;
    }

    private static ObjectNode putTotals(ObjectNode node, TrialTotals totals) {
        EventMetrics any = totals.metrics(TrialAlert.SLIP_KINDS);
        node.put("alerts_sent", totals.count(Trial::sent))
                .put("alerts_withheld", totals.count(trial -> trial.alerts().withheld()))
                .put("events", any.events())
                .put("detected", any.detected())
                .put("false_alerts", any.falseAlerts())
                .put("armed_share", StudyResults.finiteOrNull(totals.share(State.ARMED)));
        ObjectNode seconds = node.putObject("seconds");
        Arrays.stream(State.values())
                .forEach(state -> seconds.put(
                        state.id(), totals.seconds(span -> span.state().equals(state.id()))));
        ArrayNode alerts = node.putArray("alerts");
        TrialTables.kindsByName(totals)
                .forEach((name, kinds) -> EvaluationJson.putEventMetrics(
                        alerts.addObject().put("kind", name),
                        totals.metrics(kinds),
                        quantile -> totals.delayMs(kinds, quantile)));
        return node;
    }

    private static void putTrial(ObjectNode node, Trial trial) {
        putTotals(
                node.put("file", trial.file()).put("participant", trial.participant()),
                new TrialTotals(trial.participant(), List.of(trial)));
        ArrayNode slips = node.putArray("slips");
        for (Slip slip : trial.slips()) {
            ObjectNode row = slips.addObject().put("time_s", slip.timeS()).put("by_hand", slip.byHand());
            ObjectNode delays = row.putObject("delay_ms");
            trial.kinds()
                    .forEach(kind -> delays.put(
                            kind.id(),
                            trial.hit(slip, List.of(kind))
                                    .map(hit -> 1e3 * (hit.leftS() - slip.timeS()))
                                    .orElse(null)));
            row.put(
                    "missed",
                    trial.hit(slip, TrialAlert.SLIP_KINDS).isEmpty()
                            ? trial.whyMissed(slip, TrialAlert.SLIP_KINDS)
                            : null);
            trial.answerTo(slip)
                    .ifPresent(answer -> row.putObject("answer")
                            .put("controller", answer.controller())
                            .put("outcome", answer.outcome())
                            .put("delay_ms", 1e3 * (answer.timeS() - slip.timeS())));
        }
        ArrayNode falseAlerts = node.putArray("false");
        trial.falseAlerts()
                .forEach(alert -> falseAlerts
                        .addObject()
                        .put("time_s", alert.timeS())
                        .put("kind", alert.kind().id()));
    }
}
