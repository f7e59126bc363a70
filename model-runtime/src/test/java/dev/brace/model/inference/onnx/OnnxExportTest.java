package dev.brace.model.inference.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Adaptation;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Posture;
import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.detector.NetworkInputStage;
import dev.brace.model.detector.Projector;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnnxExportTest {
    private static final Projection PROJECTION =
            Projection.of(new float[][] {{1, 0.5f, 0}, {0, 1, 0}, {0.25f, 0, 1}}, 1, true);
    private static final Projection FORMAT_2 = new Projection(
            PROJECTION.matrix(),
            1,
            true,
            Preprocessing.NONE,
            new float[][] {{0.1f, 0}, {}, {-0.3f, 0.2f}},
            new Adaptation(6, false, new Adaptation.Band(FilterSpec.bandPass(1, 5, 11), 0.5, 20)));

    @TempDir
    Path folder;

    @Test
    void twoStreamsOfOneSensorGetAFileEach() {
        OnnxExport export = OnnxExport.write(model(PROJECTION), folder.resolve("out"));

        assertThat(export.networks())
                .containsExactly(folder.resolve("out/imu-1.onnx"), folder.resolve("out/imu-2.onnx"))
                .allMatch(Files::isRegularFile);
    }

    /** Follows the description's rules and parameters, as firmware would, on noise with a burst and a quiet end. */
    @ParameterizedTest
    @CsvSource({
        "1, low_pass resample project cancel_noise damp_bursts running_scale window",
        "2, low_pass resample project cancel_lagged_noise cancel_noise damp_bursts weight_by_noise measure_band running_scale limit_drift window"
    })
    void theDescribedStagesGiveWhatTheDetectorFeedsItsNetwork(int version, String stageNames) throws IOException {
        Projection projection = version == 1 ? PROJECTION : FORMAT_2;
        JsonNode description = describe(model(projection));
        Map<String, JsonNode> stages = new LinkedHashMap<>();
        description
                .at("/inputs/0/stages")
                .forEach(stage -> stages.put(stage.get("stage").asText(), stage));
        Firmware firmware = new Firmware(stages);
        Projector projector = new Projector(projection);
        Random random = new Random(1);

        assertThat(description.get("version").asInt()).isEqualTo(version);
        assertThat(stages.keySet()).containsExactly(stageNames.split(" "));
        for (int step = 0; step < 3000; step++) {
            double gain = step / 100 == 10 ? 8 : step < 2000 ? 1 : 0.2;
            double[] x = DoubleStream.generate(() -> gain * random.nextGaussian())
                    .limit(3)
                    .toArray();
            assertThat(firmware.step(x)).isCloseTo(projector.apply(x, step)[0], within(1e-3));
        }
    }

    @Test
    void theDescribedDecisionGivesTheDetectorsPerturbationAlerts() throws IOException {
        Model model = model(PROJECTION);
        JsonNode decision = describe(model).get("decision");
        List<Double> raisedS = new ArrayList<>();
        AlertFusion fusion = new AlertFusion(
                model.sensors(), model.cases(), (kind, timeS, confidence, sensors) -> raisedS.add(timeS));
        List<Double> describedS = new ArrayList<>();
        double alertS = -9;

        boolean wasHigh = false;
        Random random = new Random(1);

        for (int step = 0; step < 20_000; step++) {
            double timeS = step / 100.0;
            float score = (float) (0.6 * random.nextGaussian());
            fusion.score(0, timeS, score);
            boolean high = score >= decision.at("/cases/0/thresholds/0").floatValue();
            if (high
                    && !wasHigh
                    && timeS - alertS
                            >= decision.at("/cases/0/refractory_periods_s/0").floatValue()) {
                alertS = timeS;
                describedS.add(timeS);
            }

            wasHigh = high;
        }
        assertThat(raisedS).isEqualTo(describedS).hasSizeGreaterThan(200);
    }

    /** Follows the rule of add_posture, on noise about gravity. */
    @ParameterizedTest
    @CsvSource({"false, 18", "true, 4"})
    void theDescribedPostureIsWhatTheDetectorFeedsItsNetwork(boolean trunkMotionOnly, int width) throws IOException {
        Random random = new Random(1);
        Model plain = model(PROJECTION);
        List<Channel> channels = Stream.of("AccX", "AccY", "AccZ", "GyrX", "GyrY", "GyrZ")
                .map(label -> new Channel(label, "", ""))
                .toList();
        Posture posture = new Posture(
                new int[] {0, 1, 2},
                new int[] {3, 4, 5},
                9,
                RowMatrices.toFloats(random.doubles(17).toArray()),
                RowMatrices.toFloats(random.doubles(17).toArray()),
                trunkMotionOnly);
        Projection first = Projection.of(new float[][] {{1, 0, 0, 0, 0, 0}}, 1, false);
        Input input = new Input(
                new ChannelSelection(Sensor.IMU, "waist", false, channels, false, List.of()),
                new float[] {1, 1, 1, 1, 1, 1},
                first,
                Architecture.LDA.create(new Shape(Model.WINDOW_STEPS, width), 1, random),
                new Input.EventWindows(0, 100),
                CalibrationProfile.NONE,
                posture);
        JsonNode description = describe(new Model(List.of(input, input), plain.cases(), plain.provenance()));
        JsonNode stage = description.at("/inputs/0/stages/2");
        NetworkInputStage detector =
                new NetworkInputStage(input, new InputFault(channels), new InputLimitations(channels));
        assertThat(description.get("version").asInt()).isEqualTo(2);
        assertThat(description.at("/inputs/0/stages/3/channels").asInt()).isEqualTo(width);
        PostureFirmware firmware = new PostureFirmware(stage);
        for (int step = 0; step < 300; step++) {
            double[] r = IntStream.range(0, 6)
                    .mapToDouble(c -> (c == 2 ? 9 : 0) + (c < 3 ? 2 : 90) * random.nextGaussian())
                    .toArray();
            detector.push(r, r, Math.min(step, 100));
            assertThat(Arrays.copyOfRange(detector.output(), 1, width))
                    .containsExactly(RowMatrices.toFloats(firmware.step(r)), within(1e-4f));
        }
    }

    @Test
    void theCalibrationsProfileIsDescribed() throws IOException {
        JsonNode description = describe(model(FORMAT_2));

        assertThat(description.at("/inputs/0/profile")).hasToString("""
                        {"event_scores":[2.5],"load":700.0,"means":[0.0,0.0,1.0],"max_tilt_degrees":40.0,\
                        "max_imbalance":4.0,"heading":{"accelerometers":[0,1,2],\
                        "products":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0],"max_turn_degrees":45.0}}""");
        assertThat(description.get("limits").asText()).contains("while all electrodes are good");
    }

    private JsonNode describe(Model model) throws IOException {
        return new ObjectMapper()
                .readTree(OnnxExport.write(model, folder.resolve("out"))
                        .description()
                        .toFile());
    }

    private static Model model(Projection projection) {
        List<Channel> channels = Stream.of("AccX", "AccY", "AccZ")
                .map(label -> new Channel(label, "", "g"))
                .toList();
        Input input = new Input(
                new ChannelSelection(Sensor.IMU, "../ankle", true, channels, false, List.of(FilterSpec.lowPass(2, 30))),
                new float[] {1, 1, 1},
                projection,
                Architecture.LDA.create(new Shape(Model.WINDOW_STEPS, 1), 1, new Random(1)),
                new Input.EventWindows(0, 100),
                new CalibrationProfile(
                        null,
                        new CalibrationProfile.Mounting(
                                new float[] {0, 0, 1},
                                40,
                                4,
                                new CalibrationProfile.Heading(new int[] {0, 1, 2}, new float[12], 45)),
                        new float[] {2.5f},
                        0,
                        700));
        return new Model(
                List.of(input, input),
                Collections.nCopies(3, new Thresholds(new float[] {1, 2}, 0, new float[] {0.625f, 1}, null)),
                new Provenance("slip", List.of(), Map.of(), List.of(), List.of(), null, null));
    }

    /** Implements the described stages for one source and two noise references. */
    private static final class Firmware {
        private final Map<String, JsonNode> stages;
        private final double[] w = new double[2];
        private final List<double[]> pastN = new ArrayList<>();
        private double e;
        private final double[] v = {1, 1};
        private int startSteps;
        private double f = 1;
        private double g = 1;
        private final List<double[]> band = new ArrayList<>();

        Firmware(Map<String, JsonNode> stages) {
            this.stages = stages;
        }

        double step(double[] x) {
            double[] n = {project(1, x), project(2, x)};
            double p = (n[0] * n[0] + n[1] * n[1]) / 2;
            double s = project(0, x) - laggedNoise(n) - w[0] * n[0] - w[1] * n[1];
            double rate = number("cancel_noise", "rate");
            double clip = number("cancel_noise", "clip");
            double pull = rate / Math.max(1, p / 2) * Math.max(-clip, Math.min(clip, s));
            Arrays.setAll(w, i -> (1 - number("cancel_noise", "leak") * rate) * w[i] + pull * n[i]);
            e = Math.max(number("damp_bursts", "release") * e, p);
            s *= Math.min(1, number("damp_bursts", "tolerated") / e);
            if (stages.containsKey("weight_by_noise")) {
                f += number("weight_by_noise", "fast") * (p - f);
                s /= Math.sqrt(Math.max(1, f / (number("weight_by_noise", "chance") * g)));
                g += number("weight_by_noise", "slow") * (Math.min(f, number("weight_by_noise", "clip") * g) - g);
            }
            double m = stages.containsKey("measure_band") ? measureBand(s / number("measure_band", "rms")) : s;
            s /= runningScale(0, m, number("running_scale", "min_b"));
            return stages.containsKey("limit_drift")
                    ? s / runningScale(1, s / Math.sqrt(number("limit_drift", "max_power")), 1)
                    : s;
        }

        private double runningScale(int stage, double m, double minB) {
            double anchor = number("running_scale", "anchor");
            double b = Math.max(minB, anchor + (1 - anchor) * v[stage]);
            boolean starting = stage == 0 && startSteps < number("running_scale", "start_steps");
            double rate = starting
                    ? 1 / (number("running_scale", "start_weight") + startSteps++)
                    : number("running_scale", "rate");
            v[stage] += rate * (Math.min(m * m, number("running_scale", "clip") * b) - v[stage]);
            v[stage] = starting ? Math.max(1, v[stage]) : v[stage];
            return Math.sqrt(b);
        }

        /**
         * The coefficients are SciPy's butter(1, [5, 11], 'bandpass', fs=100). The list holds each input and output,
         * newest first.
         */
        private double measureBand(double x) {
            double[] last = band.isEmpty() ? new double[] {x, 0} : band.get(0);
            double[] before = band.size() < 2 ? new double[] {last[0], 0} : band.get(1);
            band.add(0, new double[] {x, 0.160200351 * (x - before[0]) + 1.498384595 * last[1] - 0.679599298 * before[1]
            });
            int delay = (int) number("measure_band", "delay_steps");
            return band.size() > delay ? band.get(delay)[1] : 1;
        }

        private double laggedNoise(double[] n) {
            pastN.add(0, n);
            JsonNode weights = stages.getOrDefault("cancel_lagged_noise", MissingNode.getInstance())
                    .path("weights");
            double sum = 0;
            for (int k = 0; k < Math.min(weights.size(), pastN.size()); k++) {
                for (int r = 0; r < weights.get(k).size(); r++) {
                    sum += weights.get(k).get(r).doubleValue() * pastN.get(k)[r];
                }
            }
            return sum;
        }

        private double project(int row, double[] x) {
            return IntStream.range(0, x.length)
                    .mapToDouble(c -> x[c] * number("project", "matrix/" + row + "/" + c))
                    .sum();
        }

        private double number(String stage, String path) {
            return stages.get(stage).requiredAt("/" + path).doubleValue();
        }
    }
}
