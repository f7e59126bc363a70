package dev.brace.model.inference.onnx;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.RunningRmsNormaliser;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.PhysicalQuantity;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Adaptation;
import dev.brace.model.AlertKind;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Posture;
import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.detector.PostureTracker;
import dev.brace.model.detector.StartMeanRemover;
import dev.brace.model.detector.SupportedThreshold;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/**
 * Describes in JSON all that the detector does before and after the networks: each stage's parameters, and its rule in
 * words.
 */
final class ExportDescription {
    private ExportDescription() {}

    /** {@code files} names the ONNX file of each input. */
    static ObjectNode of(Model model, List<String> files) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", "brace-export")
                .put("version", version(model))
                .put("event", model.provenance().event())
                .put(
                        "limits",
                        "This description holds while all electrodes are good. It leaves the signal checks to you: Brace also interpolates bad electrodes, and suspends an input that is faulty, displaced, insensitive or stuck over its threshold. Each input's profile has the calibration's data for such checks.");
        new TreeMap<>(model.provenance().settings()).forEach(root.putObject("training")::put);
        ArrayNode inputs = root.putArray("inputs");
        for (int i = 0; i < files.size(); i++) {
            describeInput(model.inputs().get(i), inputs.addObject().put("file", files.get(i)));
        }
        describeAlertFusion(model, root.putObject("decision"));
        return root;
    }

    /**
     * The version increases when a field changes its meaning or a stage is added, but not when a field is added. A
     * model gets the lowest version that can describe it, so that existing readers keep working.
     */
    private static int version(Model model) {
        boolean plain = model.inputs().stream()
                .map(Input::projection)
                .allMatch(projection -> projection.laggedWeights().length == 0
                        && projection.adaptation().equals(Adaptation.FORMAT_1));
        return plain
                        && model.inputs().stream()
                                .allMatch(input -> input.posture() == null
                                        && !input.source().settlesQuickly())
                ? 1
                : 2;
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
        describeProfile(input.profile(), node.putObject("profile"));
        ArrayNode stages = node.putArray("stages");
        describeConditioning(input.source(), stages);
        describePreprocessing(input.projection().preprocessing(), stages);
        describeProjection(input.projection(), stages);
        Posture posture = input.posture();
        if (posture != null) {
            describePosture(posture, stages);
        }
        addStage(
                        stages,
                        "window",
                        "at every step but the first 'settling_steps', give the network the newest 'steps' values of"
                                + " s, oldest first, as float32 [1, steps, channels]; it returns the log-odds")
                .put("steps", Model.WINDOW_STEPS)
                .put("channels", input.network().input().channels())
                .put("settling_steps", input.source().settlingSteps())
                .put("input", OnnxEncoder.INPUT)
                .put("output", OnnxEncoder.OUTPUT);
    }

    private static void describeProfile(CalibrationProfile profile, ObjectNode node) {
        if (profile.eventScores().length > 0) {
            addValues(profile.eventScores(), node.putArray("event_scores"));
        }
        if (profile.load() > 0) {
            node.put("load", profile.load());
        }
        CalibrationProfile.Electrodes electrodes = profile.electrodes();
        if (electrodes != null) {
            addRows(electrodes.covariance(), node.putArray("covariance"));
            addValues(electrodes.n1Pattern(), node.putArray("n1_pattern"));
        }
        CalibrationProfile.Mounting mounting = profile.mounting();
        if (mounting != null) {
            addValues(mounting.means(), node.putArray("means"));
            node.put("max_tilt_degrees", mounting.maxTiltDegrees()).put("max_imbalance", mounting.maxImbalance());
            CalibrationProfile.Heading heading = mounting.heading();
            if (heading != null) {
                ObjectNode described = node.putObject("heading");
                Arrays.stream(heading.accelerometers()).forEach(described.putArray("accelerometers")::add);
                addValues(heading.products(), described.putArray("products"));
                described.put("max_turn_degrees", heading.maxTurnDegrees());
            }
        }
    }

    private static void describeProjection(Projection projection, ArrayNode stages) {
        ObjectNode project =
                addStage(stages, "project", "x = matrix * x; the first 'outputs' values are s, the rest n");
        addRows(
                projection.matrix(),
                project.put("outputs", projection.outputs()).putArray("matrix"));
        if (projection.laggedWeights().length > 0) {
            ObjectNode lagged = addStage(
                    stages,
                    "cancel_lagged_noise",
                    "for each row k of weights, from 0, that is not empty: s[0] -= dot(weights[k], n as it was k steps ago); n is 0 before the first step");
            addRows(projection.laggedWeights(), lagged.putArray("weights"));
        }
        if (projection.adaptive()) {
            describeAdaptiveStages(projection.adaptation(), stages);
        }
    }

    private static void describePosture(Posture posture, ArrayNode stages) {
        ObjectNode stage = addStage(
                        stages,
                        "add_posture",
                        "r is the newest sample before any filter, and k counts the steps from 1; a = r[accelerometers]; w = r[gyroscopes], or 0 without them; mean(y, n) is a value m, from 0, with m += (y - m) / n at each step."
                                + " With g from 0: g += cross(g, w) * pi / 18000, scaled back to its length before; g += (a - g) / min(k, gravity_steps); u = g / |g|, or 0;"
                                + " v = dot(a, u) - gravity; h = a - dot(a, u) * u; t = w - dot(w, u) * u;"
                                + " c = [u, v, mean(v, fall_steps), |h|, |mean(h, horizontal_steps)|, |t|, |mean(t, fall_steps)|, mean(abs(|a| - gravity), activity_steps), mean(|w|, fall_steps), r];"
                                + " z = (c - means) * gains; append z[picked] to s, or asinh(z[picked]) if compress")
                .put("compress", !posture.trunkMotionOnly())
                .put("gravity", posture.gravity())
                .put("gravity_steps", PostureTracker.GRAVITY_MEMORY_STEPS)
                .put("fall_steps", PostureTracker.FALL_MEMORY_STEPS)
                .put("horizontal_steps", PostureTracker.HORIZONTAL_MEMORY_STEPS)
                .put("activity_steps", PostureTracker.ACTIVITY_MEMORY_STEPS);
        Arrays.stream(posture.accelerometers()).forEach(stage.putArray("accelerometers")::add);
        Arrays.stream(posture.gyroscopes()).forEach(stage.putArray("gyroscopes")::add);
        Arrays.stream(posture.picked()).forEach(stage.putArray("picked")::add);
        addValues(posture.means(), stage.putArray("means"));
        addValues(posture.gains(), stage.putArray("gains"));
    }

    private static void describeConditioning(ChannelSelection source, ArrayNode stages) {
        if (source.commonAverage()) {
            addStage(stages, "common_average", "x -= mean(x), over the channels");
        }
        if (source.settlesQuickly()) {
            addStage(
                            stages,
                            "remove_start_mean",
                            "x -= the mean of x from the first sample up to this one, but over at most the first round(span_s * fs) samples")
                    .put("span_s", StartMeanRemover.SPAN_S);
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
     * These numbers repeat the detector's own constants. OnnxExportTest runs the described rules beside the detector,
     * and fails if they differ.
     */
    private static void describeAdaptiveStages(Adaptation adaptation, ArrayNode stages) {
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
        Adaptation.Band band = adaptation.band();
        if (band != null) {
            addStage(
                            stages,
                            "weight_by_noise",
                            "with f and g from 1: f += fast * (p - f); s /= sqrt(max(1, f / (chance * g))); g += slow * (min(f, clip * g) - g)")
                    .put("fast", 1.0 / 8)
                    .put("slow", 1.0 / 300)
                    .put("chance", 1.3)
                    .put("clip", 5);
            addStage(
                            stages,
                            "measure_band",
                            "m is s[0] / rms through SciPy's butter(order, [low_hz, high_hz], 'bandpass') at 100 Hz, started as if the first sample had always been there, as it was delay_steps ago; m is 1 until then")
                    .put("rms", band.rms())
                    .put("order", band.filter().order())
                    .put("low_hz", band.filter().lowHz())
                    .put("high_hz", band.filter().highHz())
                    .put("delay_steps", band.delaySteps());
        }
        addStage(
                        stages,
                        "running_scale",
                        "for each s, with its own v from 1, and m = s unless measure_band gives it: b = max(min_b, anchor + (1 - anchor) * v); v += rate * (min(m^2, clip * b) - v); s /= sqrt(b). In the first start_steps, rate is 1 / (start_weight + the number of earlier steps), and the new v is at least 1")
                .put("start_steps", adaptation.quickStartSteps())
                .put("start_weight", RunningRmsNormaliser.START_WEIGHT)
                .put("rate", 1 / (adaptation.rmsMemoryS() * Model.RATE_HZ))
                .put("anchor", 0.1)
                .put("min_b", adaptation.amplifies() ? 0 : 1)
                .put("clip", 9);
        if (band != null) {
            addStage(
                            stages,
                            "limit_drift",
                            "running_scale again on s[0], with a new v, no start_steps, a min_b of 1 and m = s[0] / sqrt(max_power)")
                    .put("max_power", Adaptation.Band.MAX_TOTAL_POWER);
        }
    }

    private static ObjectNode addStage(ArrayNode stages, String name, String rule) {
        return stages.addObject().put("stage", name).put("rule", rule);
    }

    private static void addRows(float[][] rows, ArrayNode matrix) {
        for (float[] row : rows) {
            addValues(row, matrix.addArray());
        }
    }

    private static void addValues(float[] values, ArrayNode array) {
        for (float value : values) {
            array.add(value);
        }
    }

    private static void describeAlertFusion(Model model, ObjectNode node) {
        node.put(
                        "rule",
                        "use the case that lists the inputs that have scored in the last present_s. An input alerts"
                                + " when its score is at or over its threshold and its last score was not, unless an"
                                + " alert of that kind came within the refractory period. That is the case's entry in refractory_periods_s for a body sensor. For the EEG it is refractory_s, or min_refractory_s once a perturbation alert has come more than support_to_s after the last n1. From support_from_s to support_to_s"
                                + " after a perturbation alert, the EEG's threshold is eeg_after_perturbation. If the case has n1_delay_s, then at a time t after the alert add fall * clamp((n1_delay_s + p2_after_s - t) / fall_s, 0, 1), up to the EEG's own threshold, and use that own threshold once t > n1_delay_s + latest_after_s")
                .put("fall", SupportedThreshold.FALL)
                .put("fall_s", SupportedThreshold.FALL_S)
                .put("p2_after_s", SupportedThreshold.P2_AFTER_S)
                .put("latest_after_s", SupportedThreshold.LATEST_AFTER_S)
                .put("present_s", AlertFusion.PRESENT_S)
                .put("refractory_s", AlertFusion.REFRACTORY_S)
                .put("min_refractory_s", AlertFusion.MIN_REFRACTORY_S)
                .put("support_from_s", AlertFusion.SUPPORT_FROM_S)
                .put("support_to_s", AlertFusion.SUPPORT_TO_S);
        ArrayNode cases = node.putArray("cases");
        for (int present = 1; present <= model.cases().size(); present++) {
            Thresholds thresholds = model.thresholds(present);
            ObjectNode entry = cases.addObject();
            ArrayNode inputs = entry.putArray("inputs");
            ArrayNode values = entry.putArray("thresholds");
            ArrayNode periods = entry.putArray("refractory_periods_s");
            for (int i = 0; i < model.inputs().size(); i++) {
                if ((present & (1 << i)) != 0) {
                    inputs.add(i);
                    values.add(thresholds.byInput()[i]);
                    periods.add(thresholds.refractoryS()[i]);
                    if (model.sensors().get(i) == Sensor.EEG) {
                        entry.put("eeg_after_perturbation", thresholds.afterPerturbation());
                        if (thresholds.n1DelayS() != null) {
                            entry.put("n1_delay_s", thresholds.n1DelayS());
                        }
                    }
                }
            }
        }
    }
}
