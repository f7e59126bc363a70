package dev.brace.app.study.sway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.model.study.sway.SwayCrossValidation;
import java.util.List;
import java.util.Locale;

/** Converts the sway study to JSON. An undefined value is written as null. */
final class SwayJson {
    private SwayJson() {}

    static ObjectNode of(SwayStudy study) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode recordings = json.putArray("recordings");
        for (SwayAnalysis analysis : study.analyses) {
            ObjectNode node = putSway(analysis, recordings.addObject());
            study.responses.stream()
                    .filter(responses -> responses.analysis().file().equals(analysis.file()))
                    .forEach(responses -> putEeg(responses, node.putObject("eeg")));
        }
        study.relation.ifPresent(relation -> json.putObject("relation")
                .put("found", relation.isSignificant())
                .put("corrections", relation.corrections())
                .put("with_n1", relation.withN1())
                .put("by_chance", relation.byChance())
                .put("p", relation.p()));
        if (!study.classification.metricsByPredictors().isEmpty()) {
            json.put("search", study.plan.search().name().toLowerCase(Locale.ROOT));
            ObjectNode predictors = json.putObject("predictors");
            study.classification
                    .metricsByPredictors()
                    .forEach((name, metrics) -> putClassifier(metrics, predictors.putObject(name)));
        }
        study.classification
                .amongCorrections()
                .ifPresent(metrics -> putClassifier(metrics, json.putObject("among_corrections")));
        study.notes.forEach(json.putArray("notes")::add);
        return json;
    }

    private static ObjectNode putSway(SwayAnalysis analysis, ObjectNode node) {
        node.put("file", analysis.file()).put("person", analysis.person()).put("plates", analysis.plates());
        node.putArray("feet_cm")
                .add(analysis.feet().backCm())
                .add(analysis.feet().frontCm());
        SwayTables.STATISTICS.forEach(
                figure -> putNumber(node, figure.id(), figure.of().applyAsDouble(analysis)));
        analysis.alertsS().orElse(List.of()).forEach(node.putArray("alerts_s")::add);
        return node;
    }

    private static void putEeg(CorrectionResponses responses, ObjectNode node) {
        node.put("map_match", responses.component().match())
                .put("n1_epochs", responses.epochCount(true))
                .put("control_epochs", responses.epochCount(false));
        putNumber(node, "n1_before_turn_ms", responses.meanN1LeadMs());
        putNumber(node, "n1_uv", responses.meanN1Uv());
        ObjectNode map = node.putObject("map");
        for (int c = 0; c < responses.component().map().length; c++) {
            map.put(responses.component().labels().get(c), responses.component().map()[c]);
        }
        responses.component().badChannels().forEach(node.putObject("bad_channels")::put);
    }

    private static void putClassifier(SwayCrossValidation metrics, ObjectNode node) {
        putMetrics(metrics, node);
        ObjectNode shap = node.putObject("shap");
        metrics.ranking().forEach(measure -> shap.put(measure.id(), metrics.shap(measure)));
        ArrayNode people = node.putArray("people");
        metrics.people()
                .forEach(person ->
                        putMetrics(metrics.forPerson(person), people.addObject().put("person", person)));
    }

    private static void putMetrics(SwayCrossValidation metrics, ObjectNode node) {
        node.put("accuracy", metrics.accuracy())
                .put("sensitivity", metrics.sensitivity())
                .put("specificity", metrics.specificity())
                .put("auc", metrics.auc())
                .put("chance_auc", metrics.chanceAuc());
    }

    private static void putNumber(ObjectNode node, String name, double value) {
        if (!Double.isFinite(value)) {
            node.putNull(name);
        } else if (value == Math.rint(value)) {
            node.put(name, (long) value);
        } else {
            node.put(name, value);
        }
    }
}
