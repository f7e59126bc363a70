package dev.brace.model.training.dataset;

import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;
import dev.brace.model.detector.Preprocessor;
import dev.brace.model.detector.Projector;
import dev.brace.model.detector.SignalConditioner;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.RmsCheck;
import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One input's steps at 100 Hz, held in memory.
 *
 * @param ages as the cleaner gave them
 * @param values one step's channels after another's
 */
public record InputSeries(double[] timesS, int[] ages, float[] values, int channels) {
    public int steps() {
        return timesS.length;
    }

    public float value(int step, int channel) {
        return values[step * channels + channel];
    }

    /** Whether the detector would decide at this step. */
    public boolean decides(int step) {
        return step >= 0 && step < steps() && ages[step] >= SignalConditioner.SETTLING_STEPS;
    }

    /** The deciding steps inside some stretches of time. */
    public int[] steps(TimeSpans spans) {
        return IntStream.range(0, steps())
                .filter(i -> decides(i) && spans.contains(timesS[i]))
                .toArray();
    }

    /** The step nearest each time, for those where the signal is unbroken from there to {@code after} steps on. */
    public int[] stepsAt(double[] onsetsS, int after) {
        double half = 0.5 / Model.RATE_HZ;
        IntStream.Builder steps = IntStream.builder();
        for (double onsetS : onsetsS) {
            int found = Arrays.binarySearch(timesS, onsetS - half);
            int step = found >= 0 ? found : -found - 1;
            if (decides(step) && decides(step + after) && timesS[step] - onsetS < 0.1) {
                steps.add(step);
            }
        }
        return steps.build().toArray();
    }

    /** Where in {@link #values} the window that ends at this step begins. */
    public int window(int step) {
        return (step - Model.WINDOW_STEPS + 1) * channels;
    }

    /** The mean over events of {@code length} steps, from {@code offset} steps after each. */
    public float[] average(int[] onsets, int offset, int length) {
        float[] mean = new float[length * channels];
        for (int onset : onsets) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += values[(onset + offset) * channels + i] / onsets.length;
            }
        }
        return mean;
    }

    /** Of the mean over events of one channel, {@code offset} steps after each. */
    public double standardError(int[] onsets, int offset, int channel) {
        double[] each = Arrays.stream(onsets)
                .mapToDouble(i -> value(i + offset, channel))
                .toArray();
        double mean = Arrays.stream(each).average().orElse(0);
        return Math.sqrt(Arrays.stream(each).map(v -> (v - mean) * (v - mean)).sum()) / onsets.length;
    }

    /** For each channel, its values at some steps. */
    public double[][] byChannel(int[] steps) {
        return IntStream.range(0, channels)
                .mapToObj(
                        c -> Arrays.stream(steps).mapToDouble(i -> value(i, c)).toArray())
                .toArray(double[][]::new);
    }

    /** The same channels after the optional cleaning, by the detector's own preprocessor. */
    public InputSeries through(Preprocessing preprocessing) {
        if (preprocessing.equals(Preprocessing.NONE)) {
            return this;
        }
        Preprocessor preprocessor = new Preprocessor(preprocessing, channels);
        float[] cleaned = new float[values.length];
        double[] step = new double[channels];
        for (int i = 0; i < steps(); i++) {
            double[] result = preprocessor.apply(read(i, step), ages[i]);
            for (int c = 0; c < channels; c++) {
                cleaned[i * channels + c] = (float) result[c];
            }
        }
        return new InputSeries(timesS, ages, cleaned, channels);
    }

    /** What the network sees of these steps, by the detector's own projector. */
    public InputSeries through(Projection projection) {
        Projector projector = new Projector(projection);
        int outputs = projection.outputs();
        float[] projected = new float[steps() * outputs];
        double[] step = new double[channels];
        for (int i = 0; i < steps(); i++) {
            System.arraycopy(projector.apply(read(i, step), ages[i]), 0, projected, i * outputs, outputs);
        }
        return new InputSeries(timesS, ages, projected, outputs);
    }

    /** A network's scores of the windows that end at some steps. */
    public ScoreSeries scores(Network network, int[] steps) {
        Scorer scorer = new FrozenNetwork(network);
        float[] scores = new float[steps.length];
        for (int i = 0; i < steps.length; i++) {
            scores[i] = scorer.score(values, window(steps[i]));
        }
        return new ScoreSeries(Arrays.stream(steps).mapToDouble(i -> timesS[i]).toArray(), scores);
    }

    /** What the detector would score in some stretches of time. */
    public ScoreSeries scores(Input input, TimeSpans spans) {
        RmsCheck sizes = new RmsCheck(input, new InputFault(input.source().channels()));
        double[] step = new double[channels];
        int[] soundAges = IntStream.range(0, steps())
                .map(i -> sizes.age(read(i, step), ages[i]))
                .toArray();
        InputSeries sound = new InputSeries(timesS, soundAges, values, channels);
        return sound.through(input.projection()).scores(input.network(), sound.steps(spans));
    }

    private double[] read(int step, double[] into) {
        for (int c = 0; c < channels; c++) {
            into[c] = value(step, c);
        }
        return into;
    }
}
