package dev.brace.app.cli.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.cli.options.CommandOutput;
import dev.brace.app.report.Table;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Coverage;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.N1Evidence;
import dev.brace.model.Provenance;
import dev.brace.model.training.AverageResponse;
import dev.brace.model.training.TrainingVerdict;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes a model: its inputs, its out-of-fold results, and whether it is good enough to use. */
final class ModelSummary {
    private ModelSummary() {}

    static void print(Model model, Path file, CommandOutput output) {
        if (output.json) {
            output.printJson(toJson(model, file));
            return;
        }
        Provenance provenance = model.provenance();
        output.printLine(
                "%s: %s, trained on %d '%s' events in %d file(s), seed %s",
                file,
                provenance.settings().get("arch"),
                provenance.events(),
                provenance.event(),
                provenance.files().size(),
                provenance.settings().get("seed"));
        Provenance.Participant participant = provenance.participant();
        if (participant != null) {
            output.printLine("  participant %s, recorded %s", participant.code(), participant.recorded());
        }
        for (Input input : model.inputs()) {
            output.printLine(
                    "  %-5s '%s': %s", input.sensor().id(), input.stream(), String.join(" ", channelLabels(input)));
        }
        provenance.notes().forEach(note -> output.printLine("  %s", note));
        output.printLine("");
        output.printLine("Out of fold (the thresholds were set on these scores, so expect a little less):");
        Table table = Table.of(2, "alert", "sensors", "detected", "false/min", "median ms");
        for (Provenance.AlertFigures figures : provenance.outOfFold()) {
            table.add(
                    figures.kind().id(),
                    figures.sensors().stream().map(Sensor::id).collect(Collectors.joining("+")),
                    figures.detected() + "/" + figures.events(),
                    Table.formatNumber(figures.falseAlerts() / figures.minutes(), 2),
                    Table.formatNumber(Objects.requireNonNullElse(figures.medianDelayMs(), Double.NaN), 0));
        }
        output.printTable(table);
        TrainingVerdict verdict = TrainingVerdict.of(model);
        output.printLine("Verdict: %s. %s", verdict.level().name().replace('_', ' '), verdict.advice());
    }

    static ObjectNode toJson(AverageResponse response) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("sensor", response.sensor().id())
                .put("channel", response.channel())
                .put("unit", response.unit())
                .put("events", response.events())
                .put("from_ms", response.fromMs())
                .put("step_ms", 1000 / Model.RATE_HZ);
        Arrays.stream(response.mean()).forEach(root.putArray("mean")::add);
        Arrays.stream(response.error()).forEach(root.putArray("error")::add);
        return root;
    }

    static ObjectNode toJson(Model model, Path file) {
        Provenance provenance = model.provenance();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("model", file.toString())
                .put("event", provenance.event());
        provenance.settings().forEach(root.putObject("settings")::put);
        Provenance.Participant participant = provenance.participant();
        if (participant != null) {
            root.put("participant", participant.code()).put("recorded", participant.recorded());
        }
        ArrayNode files = root.putArray("files");
        provenance
                .files()
                .forEach(f -> files.addObject()
                        .put("name", f.name())
                        .put("seconds", f.seconds())
                        .put("events", f.events()));
        ArrayNode inputs = root.putArray("inputs");
        for (int i = 0; i < model.inputs().size(); i++) {
            Input input = model.inputs().get(i);
            channelLabels(input)
                    .forEach(inputs.addObject()
                            .put("sensor", input.sensor().id())
                            .put("stream", input.stream())
                            .put("parameters", input.network().parameters())
                            .put(
                                    "threshold",
                                    model.thresholds(model.cases().size()).byInput()[i])
                            .putArray("channels")::add);
        }
        ArrayNode outOfFold = root.putArray("out_of_fold");
        for (Provenance.AlertFigures figures : provenance.outOfFold()) {
            figures.sensors().stream()
                    .map(Sensor::id)
                    .forEach(outOfFold
                            .addObject()
                            .put("kind", figures.kind().id())
                            .put("events", figures.events())
                            .put("detected", figures.detected())
                            .put("false_per_min", figures.falseAlerts() / figures.minutes())
                            .put("median_delay_ms", figures.medianDelayMs())
                            .<ObjectNode>set("coverage", toJson(figures.coverage()))
                            .putArray("sensors")::add);
        }
        provenance.notes().forEach(root.putArray("notes")::add);
        root.put("events", provenance.events()).set("prior", toJson(provenance.prior()));
        root.set("n1_evidence", provenance.n1() == null ? null : toJson(provenance.n1()));
        TrainingVerdict verdict = TrainingVerdict.of(model);
        return root.put("verdict", verdict.level().name().toLowerCase(Locale.ROOT))
                .put("advice", verdict.advice());
    }

    private static ObjectNode toJson(N1Evidence evidence) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("origin", evidence.origin().id())
                .put("scalp_correlation", evidence.scalpCorrelation())
                .put("peak_ms", evidence.peakMs())
                .put("early_share", evidence.earlyShare())
                .put("rim_share", evidence.rimShare())
                .put("artefacts", evidence.artefacts())
                .put("artefact_ratio", evidence.artefactRatio())
                .put("shams", evidence.shams())
                .put("sham_alerts", evidence.shamAlerts());
    }

    private static @Nullable ObjectNode toJson(Provenance.@Nullable Prior prior) {
        return prior == null
                ? null
                : JsonNodeFactory.instance
                        .objectNode()
                        .put("findable_n1_uv", prior.n1Microvolts())
                        .put("findable_supported_n1_uv", prior.supportedN1Microvolts());
    }

    private static @Nullable ObjectNode toJson(@Nullable Coverage coverage) {
        return coverage == null
                ? null
                : JsonNodeFactory.instance
                        .objectNode()
                        .put("baseline_s", coverage.baselineS())
                        .put("missed_settling", coverage.settling())
                        .put("missed_at_gaps", coverage.atGaps())
                        .put("missed_at_file_ends", coverage.atFileEnds());
    }

    private static List<String> channelLabels(Input input) {
        return input.source().channels().stream().map(Channel::label).toList();
    }
}
