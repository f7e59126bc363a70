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
import dev.brace.model.Projection;
import dev.brace.model.Provenance;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.Detector;
import dev.brace.model.detector.DetectorListener;
import dev.brace.model.detector.Engine;
import dev.brace.model.detector.InputPipeline;
import dev.brace.model.file.ModelFile;
import dev.brace.model.inference.network.Architecture;
import dev.brace.model.training.settings.Preset;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Provides one stream of seeded noise with an EEG and a force plate, and a model of the default shape for it. The
 * weights are random, which costs the same as trained ones. The thresholds are at the median score and the plate's
 * refractory period is short, so that thousands of alerts take only minutes.
 */
final class NoiseWorkload {
    private static final double NOISE_RMS = 30;
    private static final float PLATE_REFRACTORY_S = 0.05f;
    private static final int LOOP_SAMPLES = 4999;
    private static final int COMPONENTS = 48;

    private static final int UNITS = 16;

    final StreamInfo stream;
    final Model model;
    private final double[][] loopedSamples;

    /** An alert, with the number of the sample that raises it. */
    record Alert(int sample, AlertKind kind) {}

    NoiseWorkload(int channels, double rateHz) {
        Random random = new Random(1);
        List<Channel> electrodes = IntStream.range(0, channels)
                .mapToObj(c -> new Channel("E" + (c + 1), "EEG", "uV"))
                .toList();
        List<Channel> forces = Stream.of("Fx", "Fy", "Fz")
                .map(label -> new Channel(label, "Force", "N"))
                .toList();
        List<Channel> all = Stream.concat(electrodes.stream(), forces.stream()).toList();
        stream = StreamInfo.of(new StreamSpec("Noise", "EEG", rateHz, all), SampleFormat.FLOAT32, "noise");
        loopedSamples = new double[LOOP_SAMPLES][all.size()];
        Arrays.stream(loopedSamples)
                .forEach(sample -> Arrays.setAll(sample, c -> (float) (NOISE_RMS * random.nextGaussian())));
        List<Input> inputs = List.of(input(Sensor.EEG, electrodes, random), input(Sensor.FORCE, forces, random));
        Model untuned = model(inputs, 0, 0);
        model = model(inputs, medianScore(untuned, 0), medianScore(untuned, 1));
    }

    double[] sample(int index) {
        return loopedSamples[index % LOOP_SAMPLES];
    }

    /**
     * Returns the offline detector's alerts, from as many samples as it takes to raise this many and to last this long.
     */
    List<Alert> alerts(int count, Duration length) {
        List<Alert> alerts = new ArrayList<>();
        double rateHz = stream.spec().rateHz();
        play(
                model,
                sample -> alerts.size() < count || sample < length.toSeconds() * rateHz,
                (kind, timeS, confidence, sensors) -> alerts.add(new Alert((int) Math.round(timeS * rateHz), kind)));
        return alerts;
    }

    /** Starts the real daemon with this model. The given environment must have no other daemon. */
    Process startDaemon(BenchEnvironment lab, String flags) throws IOException {
        ModelFile.write(model, lab.folder.resolve("noise.brace"));
        return lab.start("run --model noise.brace --port 0 --json-port 0 --http-port 0" + flags);
    }

    private Input input(Sensor sensor, List<Channel> channels, Random random) {
        boolean eeg = sensor == Sensor.EEG;
        int count = channels.size();
        float[] rms = new float[count];
        Arrays.fill(rms, (float) (NOISE_RMS * Math.sqrt(60 / stream.spec().rateHz())));
        float[][] matrix = new float[eeg ? Math.min(count - 1, COMPONENTS) : count][count];
        for (float[] row : matrix) {
            IntStream.range(0, count)
                    .forEach(c -> row[c] = (float) (random.nextGaussian() / rms[c] / Math.sqrt(count)));
        }
        Projection projection = eeg ? BenchProjection.of(matrix) : Projection.of(matrix, count, true);
        return new Input(
                new ChannelSelection(sensor, stream.name(), false, channels, eeg, Preset.BRACE.filters(sensor)),
                rms,
                projection,
                Architecture.CNN.create(Input.windowShape(projection, null), UNITS, random),
                new Input.EventWindows(0, 0),
                CalibrationProfile.NONE);
    }

    private float medianScore(Model untuned, int wanted) {
        List<Float> scores = new ArrayList<>();
        play(untuned, sample -> sample < 2 * LOOP_SAMPLES, new DetectorListener() {
            @Override
            public void alert(AlertKind kind, double timeS, float confidence, int sensors) {}

            @Override
            public void score(int input, double timeS, float score) {
                if (input == wanted) {
                    scores.add(score);
                }
            }
        });
        Collections.sort(scores);
        return scores.get(scores.size() / 2);
    }

    private void play(Model played, IntPredicate goesOn, DetectorListener listener) {
        Detector detector = new Detector(played, Engine.FROZEN, listener);
        InputPipeline eeg = detector.connect(0, stream.spec());
        InputPipeline plate = detector.connect(1, stream.spec());
        for (int i = 0; goesOn.test(i); i++) {
            eeg.push(i / stream.spec().rateHz(), sample(i));
            plate.push(i / stream.spec().rateHz(), sample(i));
        }
    }

    private static Model model(List<Input> inputs, float eeg, float plate) {
        Thresholds thresholds = new Thresholds(
                new float[] {eeg, plate}, eeg, new float[] {Thresholds.MAX_REFRACTORY_S, PLATE_REFRACTORY_S}, null);
        return new Model(
                inputs,
                Collections.nCopies(3, thresholds),
                new Provenance("none", List.of(), Map.of(), List.of(), List.of(), null, null));
    }
}
