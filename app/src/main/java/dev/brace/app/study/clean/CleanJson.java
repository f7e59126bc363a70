package dev.brace.app.study.clean;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.StudyResults;
import dev.brace.dsp.ica.ComponentFeatures;
import dev.brace.dsp.ica.ComponentScores;
import java.util.Arrays;
import java.util.List;

/** Converts the cleaning study to JSON. A value that could not be measured is written as null. */
final class CleanJson {
    private CleanJson() {}

    static void put(String file, CleanedEeg cleaning, ObjectNode json) {
        CleanSettings plan = cleaning.plan();
        json.put("file", file).put("rate_hz", cleaning.before().rateHz());
        ObjectNode settings = json.putObject("settings")
                .put("method", plan.method().id())
                .put("high_pass_hz", plan.highPassHz())
                .put("asr_first", plan.asrFirst())
                .put("asr_cutoff", plan.asrCutoff())
                .put("threshold", plan.threshold())
                .put("laplacian", plan.laplacian())
                .put("seed", plan.seed());
        plan.notchesHz().forEach(settings.putArray("notches_hz")::add);
        List<String> labels = cleaning.before().labels();
        labels.forEach(json.putArray("channels")::add);
        ArrayNode bad = json.putArray("bad_channels");
        cleaning.badWithReason()
                .forEach((label, reason) -> bad.addObject().put("label", label).put("reason", reason));
        ArrayNode methods = json.putArray("methods");
        for (MethodResult result : cleaning.methodResults()) {
            ObjectNode method = methods.addObject()
                    .put("method", result.method().id())
                    .put("mean_correlation", StudyResults.finiteOrNull(result.meanCorrelation()))
                    .put("faithful_share", StudyResults.finiteOrNull(result.highCorrelationShare()));
            addAll(method.putArray("correlations"), result.correlations());
            ArrayNode components = method.putArray("components");
            result.components().forEach(component -> putComponent(components.addObject(), component, labels));
        }
    }

    private static void putComponent(ObjectNode json, MethodResult.Component component, List<String> labels) {
        ComponentScores scores = component.scores();
        ComponentFeatures traits = scores.traits();
        json.put("number", component.number())
                .put("kind", scores.kind().id())
                .put("removed", component.removed())
                .put("by_hand", component.overridden())
                .put("variance_share", component.varianceShare());
        json.putObject("scores")
                .put("eye", scores.eye())
                .put("muscle", scores.muscle())
                .put("channel_noise", scores.channelNoise())
                .put("brain", scores.brain());
        json.putObject("traits")
                .put("peak", labels.get(traits.peak()))
                .put("peak_degrees", traits.peakDegrees())
                .put("front_ratio", StudyResults.finiteOrNull(traits.frontRatio()))
                .put("spill", StudyResults.finiteOrNull(traits.spill()))
                .put("slow_share", StudyResults.finiteOrNull(traits.slowShare()))
                .put("slope", StudyResults.finiteOrNull(traits.slope()))
                .put("alpha_ratio", StudyResults.finiteOrNull(traits.alphaRatio()))
                .put("kurtosis", StudyResults.finiteOrNull(traits.kurtosis()));
        addAll(json.putArray("map"), component.map());
    }

    private static void addAll(ArrayNode array, double[] values) {
        Arrays.stream(values).forEach(value -> array.add(StudyResults.finiteOrNull(value)));
    }
}
