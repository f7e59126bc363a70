package dev.brace.model.inference.onnx;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Preprocessing;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.detector.SignalConditioner;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/**
 * Describes in JSON all that the detector does before and after the networks: each stage's parameters, and its rule in
 * words.
 */
final class ExportDescription {
    /** The version increases when a field changes its meaning or a stage is added, but not when a field is added. */
    private static final int VERSION = 1;

    private ExportDescription() {}

    /** {@code files} names the ONNX file of each input. */
    static ObjectNode of(Model model, List<String> files) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", "brace-export")
                .put("version", VERSION)
                .put("event", model.provenance().event());
        new TreeMap<>(model.provenance().settings()).forEach(root.putObject("training")::put);
        ArrayNode inputs = root.putArray("inputs");
        for (int i = 0; i < files.size(); i++) {
            describeInput(model.inputs().get(i), inputs.addObject().put("file", files.get(i)));
        }
        describeAlertFusion(model, root.putObject("decision"));
        return root;
    }

    private static void describeInput(Input input, ObjectNode node) {
        node.put("sensor", input.sensor().id())
                .put("stream", input.stream())
                .put("alert", AlertKind.of(input.sensor()).id());
        ArrayNode channels = node.putArray("channels");
        for (int c = 0; c < input.sizes().length; c++) {
            Channel channel = input.source().channels().get(c);
            String unit = PhysicalQuantity.parse(channel.unit())
                    .map(known -> known.quantity().unit())
                    .orElse(channel.unit());
            channels.addObject().put("label", channel.label()).put("unit", unit).put("clean_std", input.sizes()[c]);
        }
        ArrayNode stages = node.putArray("stages");
        describeConditioning(input.source(), stages);
        describePreprocessing(input.projection().preprocessing(), stages);
        ArrayNode matrix = addStage(stages, "project", "x = matrix * x; the first 'outputs' values are s, the rest n")
                .put("outputs", input.projection().outputs())
                .putArray("matrix");
        for (float[] row : input.projection().matrix()) {
            ArrayNode values = matrix.addArray();
            for (float value : row) {
                values.add(value);
            }
        }
        if (input.projection().adaptive()) {
            describeAdaptiveStages(stages);
        }
        addStage(
                        stages,
                        "window",
                        "at every step but the first 'settling_steps', give the network the newest 'steps' values of"
                                + " s, oldest first, as float32 [1, steps, channels]; it returns the log-odds")
                .put("steps", Model.WINDOW_STEPS)
                .put("channels", input.projection().outputs())
                .put("settling_steps", SignalConditioner.WARM_UP_STEPS)
                .put("input", OnnxEncoder.INPUT)
                .put("output", OnnxEncoder.OUTPUT);
    }

    private static void describeConditioning(ChannelSelection source, ArrayNode stages) {
        if (source.commonAverage()) {
            addStage(stages, "common_average", "x -= mean(x), over the channels");
        }
        source.filters().forEach(filter -> describeFilter(filter, stages));
        addStage(
                        stages,
                        "resample",
                        "step k lies at sample k * stream rate / rate_hz, counted from 0, on the straight line between"
                                + " the two samples around it")
                .put("rate_hz", Model.RATE_HZ);
    }

    private static void describePreprocessing(Preprocessing steps, ArrayNode stages) {
        if (steps.asr() != null) {
            throw new BadInputException(
                    "this model was trained with --clean asr, which an export cannot describe. Train without it.");
        }
        for (Preprocessing.Mixing mixing : steps.mixings()) {
            ArrayNode matrix = addStage(stages, "mix", "x = matrix * x")
                    .put("for", mixing.name())
                    .putArray("matrix");
            Arrays.stream(mixing.matrix()).forEach(row -> Arrays.stream(row).forEach(matrix.addArray()::add));
        }
    }

    private static void describeFilter(FilterSpec filter, ArrayNode stages) {
        String design =
                switch (filter.type()) {
                    case HIGH_PASS -> "butter(order, low_hz, 'highpass')";
                    case LOW_PASS -> "butter(order, high_hz, 'lowpass'), left out if high_hz > 0.49 fs";
                    case BAND_PASS ->
                        "butter(order, [low_hz, high_hz], 'bandpass'), only the high-pass if high_hz > 0.49 fs";
                    case NOTCH ->
                        "iirnotch(f, f / (high_hz - low_hz)) with f midway between them, left out if f > 0.49 fs";
                };
        ObjectNode stage = addStage(
                        stages,
                        filter.type().name().toLowerCase(Locale.ROOT),
                        "SciPy's " + design + "; causal, in float64 at the stream's rate fs, started as if the first"
                                + " sample had always been there")
                .put("order", filter.order());
        if (filter.lowHz() > 0) {
            stage.put("low_hz", filter.lowHz());
        }
        if (filter.highHz() > 0) {
            stage.put("high_hz", filter.highHz());
        }
    }

    /**
     * These numbers repeat the detector's own constants. ExportTest runs the described rules beside the detector, and
     * fails if they differ.
     */
    private static void describeAdaptiveStages(ArrayNode stages) {
        addStage(
                        stages,
                        "cancel_noise",
                        "p = mean(n^2), or 0 without n; for each s, with its own w from 0: s -= dot(w, n);"
                                + " w = (1 - leak * rate) * w + rate / max(1, p / 2) * clamp(s, -clip, clip) * n")
                .put("rate", 1.0 / (10 * Model.RATE_HZ))
                .put("leak", 0.1)
                .put("clip", 3);
        addStage(stages, "damp_bursts", "with e from 0: e = max(release * e, p); if e > tolerated, s *= tolerated / e")
                .put("release", 0.9)
                .put("tolerated", 10);
        addStage(
                        stages,
                        "running_scale",
                        "for each s, with its own v from 1: b = anchor + (1 - anchor) * v;"
                                + " v += rate * (min(s^2, clip * b) - v); s /= sqrt(b)")
                .put("rate", 1.0 / (3 * Model.RATE_HZ))
                .put("anchor", 0.1)
                .put("clip", 9);
    }

    private static ObjectNode addStage(ArrayNode stages, String name, String rule) {
        return stages.addObject().put("stage", name).put("rule", rule);
    }

    private static void describeAlertFusion(Model model, ObjectNode node) {
        node.put(
                        "rule",
                        "use the case that lists the inputs that have scored in the last present_s. An input alerts"
                                + " when its score is at or over its threshold and its last score was not, unless an"
                                + " alert of that kind came within refractory_s. From support_from_s to support_to_s"
                                + " after a perturbation alert, the EEG's threshold is eeg_after_perturbation")
                .put("present_s", AlertFusion.PRESENT_S)
                .put("refractory_s", AlertFusion.REFRACTORY_S)
                .put("support_from_s", AlertFusion.SUPPORT_FROM_S)
                .put("support_to_s", AlertFusion.SUPPORT_TO_S);
        ArrayNode cases = node.putArray("cases");
        for (int present = 1; present <= model.cases().size(); present++) {
            Thresholds thresholds = model.thresholds(present);
            ObjectNode entry = cases.addObject();
            ArrayNode inputs = entry.putArray("inputs");
            ArrayNode values = entry.putArray("thresholds");
            for (int i = 0; i < model.inputs().size(); i++) {
                if ((present & (1 << i)) != 0) {
                    inputs.add(i);
                    values.add(thresholds.byInput()[i]);
                    if (model.sensors().get(i) == Sensor.EEG) {
                        entry.put("eeg_after_perturbation", thresholds.afterPerturbation());
                    }
                }
            }
        }
    }
}
