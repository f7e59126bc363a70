package dev.brace.model.training.dataset;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Channel;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Preprocessing;
import dev.brace.model.detector.NetworkInputStage;
import dev.brace.model.detector.Preprocessor;
import dev.brace.model.detector.quality.InputFault;
import dev.brace.model.detector.quality.InputLimitations;
import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One input's conditioned signal at 100 Hz, held in memory. A step is one sample at that rate.
 *
 * @param samplesSinceReset for each step, the count that the signal conditioner gave
 * @param values the channels of the first step, then of the second, and so on; NaN for a dead electrode
 * @param unfiltered the same before filtering for a body sensor, and empty for the EEG
 * @param settlingSteps the count of samples since a reset from which the detector decides
 */
public record InputSeries(
        double[] timesS, int[] samplesSinceReset, float[] values, float[] unfiltered, int channels, int settlingSteps) {
    /**
     * A value is a fault at this many times the usual channel's robust standard deviation, which is beyond any blink.
     */
    private static final double FAULT_DEVIATIONS = 100;

    /** The largest step in four of five seconds is usual, and a jolt has this many times its power. */
    private static final double USUAL_SHARE = 0.8;

    private static final double JOLT_POWER = 2;

    public int steps() {
        return timesS.length;
    }

    public float value(int step, int channel) {
        return values[step * channels + channel];
    }

    /** Returns whether the detector would decide at this step. */
    public boolean decides(int step) {
        return step >= 0 && step < steps() && samplesSinceReset[step] >= settlingSteps;
    }

    /** Returns the steps inside the spans at which the detector would decide. */
    public int[] steps(TimeSpans spans) {
        return IntStream.range(0, steps())
                .filter(i -> decides(i) && spans.contains(timesS[i]))
                .toArray();
    }

    /** Returns the step nearest to each onset, leaving out onsets whose signal breaks within {@code after} steps. */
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

    /** Returns the index in {@link #values} of the window that ends at this step. */
    public int windowOffset(int step) {
        return (step - Model.WINDOW_STEPS + 1) * channels;
    }

    /** Returns the mean over events of {@code length} steps, starting {@code offset} steps after each onset. */
    public float[] average(int[] onsets, int offset, int length) {
        float[] mean = new float[length * channels];
        for (int onset : onsets) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += values[(onset + offset) * channels + i] / onsets.length;
            }
        }
        return mean;
    }

    /** Returns the standard error of one channel's mean over events, {@code offset} steps after each onset. */
    public double standardError(int[] onsets, int offset, int channel) {
        double[] each = Arrays.stream(onsets)
                .mapToDouble(i -> value(i + offset, channel))
                .toArray();
        double mean = Arrays.stream(each).average().orElse(0);
        return Math.sqrt(Arrays.stream(each).map(v -> (v - mean) * (v - mean)).sum()) / onsets.length;
    }

    /** Returns each channel's values at the given steps. */
    public double[][] byChannel(int[] steps) {
        return IntStream.range(0, channels)
                .mapToObj(
                        c -> Arrays.stream(steps).mapToDouble(i -> value(i, c)).toArray())
                .toArray(double[][]::new);
    }

    /** Returns the sum of the channels' squares at one step. */
    public double power(int step) {
        return IntStream.range(0, channels)
                .mapToDouble(c -> Math.pow(value(step, c), 2))
                .sum();
    }

    /** Returns those of the steps that are not near a {@linkplain #jolts jolt}. */
    public int[] awayFromJolts(int[] steps, double leastPower) {
        BitSet near = new BitSet();
        jolts(steps, leastPower).forEach(step -> near.set(step - Model.WINDOW_STEPS, step + Model.RATE_HZ));
        return Arrays.stream(steps).filter(step -> !near.get(step)).toArray();
    }

    /** Returns those of the steps whose windows hold a {@linkplain #jolts jolt}, or the ringing just after it. */
    public int[] atJolts(int[] steps, double leastPower) {
        BitSet at = new BitSet();
        jolts(steps, leastPower).forEach(step -> at.set(step, step + 3 * Model.WINDOW_STEPS / 2));
        return Arrays.stream(steps).filter(at::get).toArray();
    }

    /** Returns the steps that have at least the given power, and stand out from the person's usual movement. */
    private IntStream jolts(int[] steps, double leastPower) {
        double[] peaks = IntStream.range(0, steps.length / Model.RATE_HZ)
                .mapToDouble(second -> Arrays.stream(steps, second * Model.RATE_HZ, (second + 1) * Model.RATE_HZ)
                        .mapToDouble(this::power)
                        .max()
                        .orElseThrow())
                .sorted()
                .toArray();
        if (peaks.length == 0) {
            return IntStream.empty();
        }
        double joltPower = Math.max(leastPower, JOLT_POWER * peaks[(int) (USUAL_SHARE * peaks.length)]);
        return Arrays.stream(steps).filter(step -> power(step) > joltPower);
    }

    public InputSeries scaled(float gain) {
        float[] scaled = values.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= gain;
        }
        return withValues(scaled);
    }

    public InputSeries withValues(float[] others) {
        return new InputSeries(timesS, samplesSinceReset, others, unfiltered, channels, settlingSteps);
    }

    /** Applies the optional cleaning, with the same code as the detector. */
    public InputSeries through(Preprocessing preprocessing) {
        if (preprocessing.equals(Preprocessing.NONE)) {
            return this;
        }
        Preprocessor preprocessor = new Preprocessor(preprocessing, channels);
        float[] cleaned = new float[values.length];
        double[] step = new double[channels];
        for (int i = 0; i < steps(); i++) {
            double[] result = preprocessor.apply(read(i, step), samplesSinceReset[i]);
            for (int c = 0; c < channels; c++) {
                cleaned[i * channels + c] = (float) result[c];
            }
        }
        return new InputSeries(timesS, samplesSinceReset, cleaned, unfiltered, channels, settlingSteps);
    }

    /**
     * Returns an input's network input, computed and checked by the same code as in the detector. As there, a file is
     * not affected by the one before it.
     */
    public InputSeries through(Input input) {
        List<Channel> selected = input.source().channels();
        Supplier<NetworkInputStage> newStage =
                () -> new NetworkInputStage(input, new InputFault(selected), new InputLimitations(selected));
        NetworkInputStage stage = newStage.get();
        int outputs = input.network().input().channels();
        float[] projected = new float[steps() * outputs];
        int[] validSamples = new int[steps()];
        double[] step = new double[channels];
        double[] raw = new double[channels];
        for (int i = 0; i < steps(); i++) {
            if (i > 0 && timesS[i] - timesS[i - 1] >= Dataset.GAP_BETWEEN_FILES_S) {
                stage = newStage.get();
            }
            validSamples[i] = stage.push(read(i, step), readUnfiltered(i, raw), samplesSinceReset[i]);
            System.arraycopy(stage.output(), 0, projected, i * outputs, outputs);
        }
        return new InputSeries(timesS, validSamples, projected, new float[0], outputs, settlingSteps);
    }

    /** Returns an EEG in which each step with a dead or popping electrode is zero and counts as a reset. */
    public InputSeries withoutElectrodeFaults() {
        int[] sparse = IntStream.iterate(0, i -> i < steps(), i -> i + Model.RATE_HZ / 10)
                .toArray();
        double limit = FAULT_DEVIATIONS
                * RowMatrices.median(Arrays.stream(byChannel(sparse))
                        .mapToDouble(RowMatrices::robustSd)
                        .toArray());
        float[] kept = values.clone();
        int[] validSamples = new int[steps()];
        double[] step = new double[channels];
        for (int i = 0; i < steps(); i++) {
            if (Arrays.stream(read(i, step)).anyMatch(value -> Double.isNaN(value) || Math.abs(value) > limit)) {
                Arrays.fill(kept, i * channels, (i + 1) * channels, 0);
            } else {
                validSamples[i] = Math.min(samplesSinceReset[i], i == 0 ? 0 : validSamples[i - 1] + 1);
            }
        }
        return new InputSeries(timesS, validSamples, kept, unfiltered, channels, settlingSteps);
    }

    /** Returns a network's scores for the windows that end at the given steps. */
    public ScoreSeries scores(Network network, int[] steps) {
        Scorer scorer = new FrozenNetwork(network);
        float[] scores = new float[steps.length];
        for (int i = 0; i < steps.length; i++) {
            scores[i] = scorer.score(values, windowOffset(steps[i]));
        }
        return new ScoreSeries(Arrays.stream(steps).mapToDouble(i -> timesS[i]).toArray(), scores);
    }

    /** Returns the scores that the detector would give inside the spans. */
    public ScoreSeries scores(Input input, TimeSpans spans) {
        InputSeries projected = through(input);
        return projected.scores(input.network(), projected.steps(spans));
    }

    /** Copies one step's unfiltered values, if there are any, and returns the array. */
    public double[] readUnfiltered(int step, double[] into) {
        for (int c = 0; c < channels && unfiltered.length > 0; c++) {
            into[c] = unfiltered[step * channels + c];
        }
        return into;
    }

    /** Copies one step's values, and returns the array. */
    public double[] read(int step, double[] into) {
        for (int c = 0; c < channels; c++) {
            into[c] = value(step, c);
        }
        return into;
    }
}
