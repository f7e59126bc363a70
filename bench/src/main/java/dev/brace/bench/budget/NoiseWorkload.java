package dev.brace.bench.budget;

import dev.brace.bench.lab.BenchEnvironment;
import dev.brace.bench.lab.BenchProjection;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.dsp.signal.StreamSpec;
import dev.brace.io.lsl.SampleFormat;
import dev.brace.io.lsl.StreamInfo;
import dev.brace.model.AlertKind;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.inference.network.Shape;
import dev.brace.model.training.settings.Preset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Provides an EEG of seeded noise, and a model of the default shape for it. The weights are random, which costs the
 * same as trained ones. The threshold is so low that an alert follows soon after each one-second refractory period.
 */
final class NoiseWorkload {
    private static final double NOISE_UV = 30;
    private static final int LOOP_SAMPLES = 4999;
    private static final int COMPONENTS = 48;

    private static final int UNITS = 16;

    final StreamInfo stream;
    final Model model;
    private final double[][] loopedSamples;

    NoiseWorkload(int channels, double rateHz) {
        Random random = new Random(1);
        List<Channel> electrodes = IntStream.range(0, channels)
                .mapToObj(c -> new Channel("E" + (c + 1), "EEG", "uV"))
                .toList();
        stream = StreamInfo.of(new StreamSpec("Noise", "EEG", rateHz, electrodes), SampleFormat.FLOAT32, "noise");
        loopedSamples = new double[LOOP_SAMPLES][channels];
        Arrays.stream(loopedSamples)
                .forEach(sample -> Arrays.setAll(sample, c -> (float) (NOISE_UV * random.nextGaussian())));
        float[] rms = new float[channels];
        Arrays.fill(rms, (float) (NOISE_UV * Math.sqrt(60 / rateHz)));
        float[][] matrix = new float[Math.min(channels - 1, COMPONENTS)][channels];
        for (float[] row : matrix) {
            IntStream.range(0, channels)
                    .forEach(c -> row[c] = (float) (random.nextGaussian() / rms[c] / Math.sqrt(channels)));
        }
        Input input = new Input(
                new ChannelSelection(
                        Sensor.EEG, stream.name(), false, electrodes, true, Preset.BRACE.filters(Sensor.EEG)),
                rms,
                BenchProjection.of(matrix),
                Architecture.CNN.create(new Shape(Model.WINDOW_STEPS, 1), UNITS, random),
                new Input.EventWindows(0, 0),
                CalibrationProfile.NONE);
        model = model(input, medianScore(model(input, 0)));
    }

    double[] sample(int index) {
        return loopedSamples[index % LOOP_SAMPLES];
    }

    /** Returns which of the first samples raise an alert in the offline detector. */
    BitSet alertSamples(int samples) {
        BitSet alerting = new BitSet();
        play(
                model,
                samples,
                (kind, timeS, confidence, sensors) ->
                        alerting.set((int) Math.round(timeS * stream.spec().rateHz())));
        return alerting;
    }

    /** Starts the real daemon with this model. The given environment must have no other daemon. */
    Process startDaemon(BenchEnvironment lab, String flags) throws IOException {
        ModelFile.write(model, lab.folder.resolve("noise.brace"));
        return lab.start("run --model noise.brace --port 0 --json-port 0 --http-port 0" + flags);
    }

    private float medianScore(Model untuned) {
        List<Float> scores = new ArrayList<>();
        play(untuned, 2 * LOOP_SAMPLES, new DetectorListener() {
            @Override
            public void alert(AlertKind kind, double timeS, float confidence, int sensors) {}

            @Override
            public void score(int input, double timeS, float score) {
                scores.add(score);
            }
        });
        Collections.sort(scores);
        return scores.get(scores.size() / 2);
    }

    private void play(Model played, int samples, DetectorListener listener) {
        InputPipeline pipeline = new Detector(played, Engine.FROZEN, listener).connect(0, stream.spec());
        for (int i = 0; i < samples; i++) {
            pipeline.push(i / stream.spec().rateHz(), sample(i));
        }
    }

    private static Model model(Input input, float threshold) {
        return new Model(
                List.of(input),
                List.of(new Thresholds(new float[] {threshold}, threshold)),
                new Provenance("none", List.of(), Map.of(), List.of(), List.of(), null, null));
    }
}
