package dev.brace.model.inference.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Projection;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Projector;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

class OnnxExportTest {
    private static final Projection PROJECTION =
            Projection.of(new float[][] {{1, 0.5f, 0}, {0, 1, 0}, {0.25f, 0, 1}}, 1, true);

    @TempDir
    Path folder;

    @Test
    void twoStreamsOfOneSensorGetAFileEach() {
        OnnxExport export = OnnxExport.write(model(), folder.resolve("out"));

        assertThat(export.networks())
                .containsExactly(folder.resolve("out/imu-1.onnx"), folder.resolve("out/imu-2.onnx"))
                .allMatch(Files::isRegularFile);
    }

    /** Follows the description's rules and parameters, as firmware would, on noise that contains a burst. */
    @Test
    void theDescribedStagesGiveWhatTheDetectorFeedsItsNetwork() throws IOException {
        Path file = OnnxExport.write(model(), folder.resolve("out")).description();
        Map<String, JsonNode> stages = new LinkedHashMap<>();
        new ObjectMapper()
                .readTree(file.toFile())
                .at("/inputs/0/stages")
                .forEach(stage -> stages.put(stage.get("stage").asText(), stage));
        Firmware firmware = new Firmware(stages);
        Projector projector = new Projector(PROJECTION);
        Random random = new Random(1);

        assertThat(stages.keySet())
                .containsExactly(
                        "low_pass", "resample", "project", "cancel_noise", "damp_bursts", "running_scale", "window");
        for (int step = 0; step < 3000; step++) {
            double gain = step / 100 == 10 ? 8 : 1;
            double[] x = DoubleStream.generate(() -> gain * random.nextGaussian())
                    .limit(3)
                    .toArray();
            assertThat(firmware.step(x)).isCloseTo(projector.apply(x, step)[0], within(1e-3));
        }
    }

    private static Model model() {
        List<Channel> channels = Stream.of("AccX", "AccY", "AccZ")
                .map(label -> new Channel(label, "", "g"))
                .toList();
        Input input = new Input(
                new ChannelSelection(Sensor.IMU, "../ankle", true, channels, false, List.of(FilterSpec.lowPass(2, 30))),
                new float[] {1, 1, 1},
                PROJECTION,
                Architecture.LDA.create(new Shape(Model.WINDOW_STEPS, 1), 1, new Random(1)),
                new Input.EventWindows(0, 100),
                CalibrationProfile.NONE);
        return new Model(
                List.of(input, input),
                Collections.nCopies(3, new Thresholds(new float[] {1, 2}, 0)),
                new Provenance("slip", List.of(), Map.of(), List.of(), List.of(), null));
    }

    /** Implements the described stages for one source and two noise references. */
    private static final class Firmware {
        private final Map<String, JsonNode> stages;
        private final double[] w = new double[2];
        private double e;
        private double v = 1;

        Firmware(Map<String, JsonNode> stages) {
            this.stages = stages;
        }

        double step(double[] x) {
            double[] n = {project(1, x), project(2, x)};
            double p = (n[0] * n[0] + n[1] * n[1]) / 2;
            double s = project(0, x) - w[0] * n[0] - w[1] * n[1];
            double rate = number("cancel_noise", "rate");
            double clip = number("cancel_noise", "clip");
            double pull = rate / Math.max(1, p / 2) * Math.max(-clip, Math.min(clip, s));
            Arrays.setAll(w, i -> (1 - number("cancel_noise", "leak") * rate) * w[i] + pull * n[i]);
            e = Math.max(number("damp_bursts", "release") * e, p);
            s *= Math.min(1, number("damp_bursts", "tolerated") / e);
            double anchor = number("running_scale", "anchor");
            double b = anchor + (1 - anchor) * v;
            v += number("running_scale", "rate") * (Math.min(s * s, number("running_scale", "clip") * b) - v);
            return s / Math.sqrt(b);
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
