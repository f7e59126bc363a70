package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.model.Model;
import dev.brace.model.OperatingPoint;
import dev.brace.model.Provenance;

/** Describes the running model to the page: whose it is, what it learnt from, and what each step of its curve costs. */
final class ModelPanel {
    private ModelPanel() {}

    static void addToPanel(Model model, ObjectNode trial) {
        Provenance provenance = model.provenance();
        trial.put("trained_on", provenance.events()).put("quick", provenance.prior() != null);
        Provenance.Participant participant = provenance.participant();
        if (participant != null) {
            trial.put("participant", participant.code()).put("recorded", participant.recorded());
        }
        ArrayNode curve = trial.putArray("curve");
        for (OperatingPoint point : provenance.curve()) {
            ArrayNode kinds = curve.addObject().put("step", point.step()).putArray("alerts");
            point.outOfFold()
                    .forEach(figures -> kinds.addObject()
                            .put("kind", figures.kind().id())
                            .put("events", figures.events())
                            .put("detected", figures.detected())
                            .put("false_per_min", figures.falseAlerts() / figures.minutes()));
        }
    }
}
