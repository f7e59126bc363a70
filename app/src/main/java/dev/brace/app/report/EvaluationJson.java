package dev.brace.app.report;

import dev.brace.model.training.evaluation.AlertEvaluation;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.Evaluation;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.WindowMetrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;

/** An evaluation as JSON. A figure that does not exist is null. */
public final class EvaluationJson {
    private EvaluationJson() {}

    public static ObjectNode of(BaselineComparison comparison) {
        ObjectNode root = object().put("event", comparison.event())
                .put("split", comparison.split().id());
        comparison.files().forEach(root.putArray("files")::add);
        root.setAll(of(comparison.detector()));
        root.set("baseline", comparison.baseline().map(EvaluationJson::of).orElse(null));
        comparison.notes().forEach(root.putArray("notes")::add);
        return root;
    }

    public static ObjectNode of(Evaluation evaluation) {
        ObjectNode root = object().put("arch", evaluation.architecture());
        ArrayNode tiers = root.putArray("alerts");
        for (AlertEvaluation tier : evaluation.tiers()) {
            ObjectNode node = grade(tiers.addObject().put("kind", tier.kind().id()), tier.grade());
            ArrayNode parts = node.putArray("parts");
            tier.parts().forEach(part -> grade(parts.addObject().put("name", part.name()), part.grade()));
        }
        ArrayNode inputs = root.putArray("windows");
        for (InputEvaluation input : evaluation.inputs()) {
            ObjectNode node = inputs.addObject()
                    .put("sensor", input.source().sensor().id())
                    .put("stream", input.source().stream());
            node.putArray("perturbed_ms")
                    .add(input.look().fromMs())
                    .add(input.look().toMs());
            windows(node.putObject("continuous"), input.continuous());
            windows(node.putObject("balanced"), input.balanced());
        }
        return root;
    }

    private static ObjectNode grade(ObjectNode node, EventMetrics grade) {
        node.put("events", grade.events())
                .put("detected", grade.detected())
                .put("sensitivity", grade.events() == 0 ? null : StudyResults.orNull(grade.sensitivity()))
                .put("false_alerts", grade.falseAlerts())
                .put("minutes", grade.minutes())
                .put("false_per_min", grade.falsePerMin())
                .put("median_delay_ms", StudyResults.orNull(grade.delayMs(0.5)));
        node.putArray("sensitivity_ci95")
                .add(grade.sensitivityInterval().low())
                .add(grade.sensitivityInterval().high());
        node.putArray("false_per_min_ci95")
                .add(grade.falsePerMinInterval().low())
                .add(grade.falsePerMinInterval().high());
        ObjectNode spread = node.putObject("delay_ms");
        IntStream.of(5, 25, 75, 95)
                .forEach(percent -> spread.put("p" + percent, StudyResults.orNull(grade.delayMs(percent / 100.0))));
        return node;
    }

    private static void windows(ObjectNode node, WindowMetrics windows) {
        windows.figures().forEach((name, value) -> node.put(name, StudyResults.orNull(value)));
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
