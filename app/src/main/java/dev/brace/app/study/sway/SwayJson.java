package dev.brace.app.study.sway;

import dev.brace.model.study.sway.SwayCrossValidation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;

/** The study for other programs. A figure that there is not is null. */
final class SwayJson {
    private SwayJson() {}

    static ObjectNode of(SwayStudy study) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode recordings = json.putArray("recordings");
        for (SwayAnalysis stand : study.stands) {
            ObjectNode node = stand(stand, recordings.addObject());
            study.responses.stream()
                    .filter(own -> own.stand().file().equals(stand.file()))
                    .forEach(own -> eeg(own, node.putObject("eeg")));
        }
        study.locking.ifPresent(locking -> json.putObject("relation")
                .put("found", locking.isFound())
                .put("corrections", locking.corrections())
                .put("with_n1", locking.withN1())
                .put("by_chance", locking.byChance())
                .put("p", locking.p()));
        if (!study.learning.skills().isEmpty()) {
            json.put("search", study.plan.search().name().toLowerCase(Locale.ROOT));
            ObjectNode predictors = json.putObject("predictors");
            study.learning.skills().forEach((name, skill) -> skill(skill, predictors.putObject(name)));
        }
        study.learning.matched().ifPresent(skill -> skill(skill, json.putObject("among_corrections")));
        study.notes.forEach(json.putArray("notes")::add);
        return json;
    }

    private static ObjectNode stand(SwayAnalysis stand, ObjectNode node) {
        node.put("file", stand.file()).put("person", stand.person()).put("plates", stand.plates());
        node.putArray("feet_cm").add(stand.feet().backCm()).add(stand.feet().frontCm());
        SwayTables.FIGURES.forEach(figure -> put(node, figure.id(), figure.of().applyAsDouble(stand)));
        stand.alertsS().orElse(List.of()).forEach(node.putArray("alerts_s")::add);
        return node;
    }

    private static void eeg(CorrectionResponses own, ObjectNode node) {
        node.put("map_match", own.component().match())
                .put("n1_epochs", own.count(true))
                .put("control_epochs", own.count(false));
        put(node, "n1_before_turn_ms", own.leadMs());
        put(node, "n1_uv", own.n1Uv());
        ObjectNode map = node.putObject("map");
        for (int c = 0; c < own.component().map().length; c++) {
            map.put(own.component().labels().get(c), own.component().map()[c]);
        }
        own.component().badChannels().forEach(node.putObject("bad_channels")::put);
    }

    private static void skill(SwayCrossValidation skill, ObjectNode node) {
        figures(skill, node);
        ObjectNode shap = node.putObject("shap");
        skill.ranking().forEach(measure -> shap.put(measure.id(), skill.shap(measure)));
        ArrayNode people = node.putArray("people");
        skill.people()
                .forEach(person -> figures(skill.on(person), people.addObject().put("person", person)));
    }

    private static void figures(SwayCrossValidation skill, ObjectNode node) {
        node.put("accuracy", skill.accuracy())
                .put("sensitivity", skill.sensitivity())
                .put("specificity", skill.specificity())
                .put("auc", skill.auc())
                .put("chance_auc", skill.chanceAuc());
    }

    private static void put(ObjectNode node, String name, double value) {
        if (!Double.isFinite(value)) {
            node.putNull(name);
        } else if (value == Math.rint(value)) {
            node.put(name, (long) value);
        } else {
            node.put(name, value);
        }
    }
}
