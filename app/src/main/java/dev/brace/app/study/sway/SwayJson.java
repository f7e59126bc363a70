package dev.brace.app.study.sway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.model.study.sway.SwayCrossValidation;
import java.util.List;
import java.util.Locale;

/** Converts the sway study to JSON. An undefined value is written as null. */
final class SwayJson {
    private SwayJson() {}

    static void put(SwayStudy study, ObjectNode json) {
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
    }

    private static ObjectNode putSway(SwayAnalysis analysis, ObjectNode node) {
        SwayTables.RECORDINGS
                .put(analysis, node)
                .put("person", analysis.person())
                .put("plates", analysis.plates());
        node.putArray("feet_cm")
                .add(analysis.feet().backCm())
                .add(analysis.feet().frontCm());

        analysis.alertsS().orElse(List.of()).forEach(node.putArray("alerts_s")::add);
        return node;
    }

    private static void putEeg(CorrectionResponses responses, ObjectNode node) {
        SwayTables.EEG.put(responses, node);
        ObjectNode map = node.putObject("map");
        for (int c = 0; c < responses.component().map().length; c++) {
            map.put(responses.component().labels().get(c), responses.component().map()[c]);
        }
        responses.component().badChannels().forEach(node.putObject("bad_channels")::put);
    }

    private static void putClassifier(SwayCrossValidation metrics, ObjectNode node) {
        SwayTables.METRICS.put(metrics, node);
        ObjectNode shap = node.putObject("shap");
        metrics.ranking().forEach(measure -> shap.put(measure.id(), metrics.shap(measure)));
        ArrayNode people = node.putArray("people");
        metrics.people()
                .forEach(person -> SwayTables.METRICS.put(
                        metrics.forPerson(person), people.addObject().put("person", person)));
    }
}
