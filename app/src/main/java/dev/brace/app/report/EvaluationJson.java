package dev.brace.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.model.training.evaluation.AlertEvaluation;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.Evaluation;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.evaluation.ModelComparison;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.WindowMetrics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Converts an evaluation to JSON. A metric that is undefined is written as null. */
public final class EvaluationJson {
    private EvaluationJson() {}

    public static ObjectNode of(BaselineComparison comparison) {
        ObjectNode root = newObject()
                .put("event", comparison.event())
                .put("split", comparison.split().id());
        comparison.files().forEach(root.putArray("files")::add);
        root.setAll(of(comparison.detector()));
        root.set("baseline", comparison.baseline().map(EvaluationJson::of).orElse(null));
        comparison.notes().forEach(root.putArray("notes")::add);
        return root;
    }

    public static ObjectNode of(Evaluation evaluation) {
        ObjectNode root = newObject().put("arch", evaluation.architecture());
        ArrayNode tiers = root.putArray("alerts");
        for (AlertEvaluation tier : evaluation.alerts()) {
            ObjectNode node =
                    putEventMetrics(tiers.addObject().put("kind", tier.kind().id()), tier.metrics());
            ArrayNode parts = node.putArray("parts");
            tier.folds().forEach(part -> putEventMetrics(parts.addObject().put("name", part.name()), part.metrics()));
        }
        ArrayNode inputs = root.putArray("windows");
        for (InputEvaluation input : evaluation.inputs()) {
            ObjectNode node = inputs.addObject()
                    .put("sensor", input.source().sensor().id())
                    .put("stream", input.source().stream());
            node.putArray("perturbed_ms")
                    .add(input.eventWindows().fromMs())
                    .add(input.eventWindows().toMs());
            putWindowMetrics(node.putObject("continuous"), input.continuous());
            putWindowMetrics(node.putObject("balanced"), input.balanced());
        }
        return root;
    }

    public static ObjectNode of(ModelComparison comparison) {
        ObjectNode root = newObject().put("events", comparison.events());
        comparison.files().forEach(root.putArray("files")::add);
        ArrayNode alerts = root.putArray("alerts");
        for (ModelComparison.OldAndNew pair : comparison.alerts()) {
            ObjectNode node = alerts.addObject().put("kind", pair.kind().id());
            putEventMetrics(node.putObject("old"), pair.old());
            putEventMetrics(node.putObject("new"), pair.retrained());
        }
        return root;
    }

    private static ObjectNode putEventMetrics(ObjectNode node, EventMetrics metrics) {
        return putEventMetrics(node, metrics, metrics::delayMs);
    }

    /** Takes the quantiles of the delays separately, because a trial leaves some hits out of them. */
    static ObjectNode putEventMetrics(ObjectNode node, EventMetrics metrics, DoubleUnaryOperator delayMs) {
        node.put("events", metrics.events())
                .put("detected", metrics.detected())
                .put("sensitivity", metrics.events() == 0 ? null : StudyResults.finiteOrNull(metrics.sensitivity()))
                .put("false_alerts", metrics.falseAlerts())
                .put("minutes", metrics.minutes())
                .put("false_per_min", StudyResults.finiteOrNull(metrics.falsePerMin()))
                .put("median_delay_ms", StudyResults.finiteOrNull(delayMs.applyAsDouble(0.5)));
        node.putArray("sensitivity_ci95")
                .add(metrics.sensitivityInterval().low())
                .add(metrics.sensitivityInterval().high());
        node.putArray("false_per_min_ci95")
                .add(StudyResults.finiteOrNull(metrics.falsePerMinInterval().low()))
                .add(StudyResults.finiteOrNull(metrics.falsePerMinInterval().high()));
        ObjectNode percentiles = node.putObject("delay_ms");
        IntStream.of(5, 25, 75, 95)
                .forEach(percent -> percentiles.put(
                        "p" + percent, StudyResults.finiteOrNull(delayMs.applyAsDouble(percent / 100.0))));
        return node;
    }

    private static void putWindowMetrics(ObjectNode node, WindowMetrics metrics) {
        metrics.byName().forEach((name, value) -> node.put(name, StudyResults.finiteOrNull(value)));
    }

    private static ObjectNode newObject() {
        return JsonNodeFactory.instance.objectNode();
    }
}
