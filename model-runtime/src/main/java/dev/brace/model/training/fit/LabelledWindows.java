package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Labelled windows, each named by the step at which it ends.
 *
 * @param onsets the events' steps
 * @param offsets how many steps after an onset the event windows end
 * @param baseline the windows with no event
 * @param eventTimes only the event windows that end in this time are used
 */
record LabelledWindows(InputSeries series, int[] onsets, int[] offsets, int[] baseline, TimeSpans eventTimes) {
    /** One event in this many, and one stretch of time in this many, is used for validation. */
    private static final int VALIDATION_EVERY = 6;

    private static final int STRETCH_STEPS = 5 * Model.RATE_HZ;

    int windowSize() {
        return Model.WINDOW_STEPS * series.channels();
    }

    int[] events() {
        return Arrays.stream(onsets)
                .flatMap(onset -> Arrays.stream(offsets).map(offset -> onset + offset))
                .filter(step -> series.decides(step) && eventTimes.contains(series.timesS()[step]))
                .toArray();
    }

    /** Copies the window that ends at a step as if time ran {@code rate} times as fast. */
    void copyAtRate(int step, double rate, float[] windows, int slot) {
        int channels = series.channels();
        for (int back = 0; back < Model.WINDOW_STEPS; back++) {
            double position = Math.max(0, step - rate * back);
            int before = (int) position;
            int after = Math.min(before + 1, step);
            int to = ((slot + 1) * Model.WINDOW_STEPS - 1 - back) * channels;
            for (int c = 0; c < channels; c++) {
                float first = series.values()[before * channels + c];
                windows[to + c] = first + (float) (position - before) * (series.values()[after * channels + c] - first);
            }
        }
    }

    LabelledWindows withBaseline(int[] steps) {
        return new LabelledWindows(series, onsets, offsets, steps, eventTimes);
    }

    LabelledWindows withOnsets(int[] others) {
        return new LabelledWindows(series, others, offsets, baseline, eventTimes);
    }

    /** Returns the training part or the validation part. No window of one overlaps a window of the other. */
    LabelledWindows split(boolean validation) {
        int[] chosen = IntStream.range(0, onsets.length)
                .filter(i -> (i % VALIDATION_EVERY == 1) == validation)
                .map(i -> onsets[i])
                .toArray();
        int first = baseline.length == 0 ? 0 : baseline[0];
        // A short baseline is cut into shorter stretches, so that both parts get some of it.
        int length = Math.max(2 * Model.WINDOW_STEPS, Math.min(STRETCH_STEPS, baseline.length / VALIDATION_EVERY));
        int[] stretches = Arrays.stream(baseline)
                .filter(step -> ((step - first) / length % VALIDATION_EVERY == 1) == validation)
                .filter(step -> (step - first) % length >= Model.WINDOW_STEPS)
                .toArray();
        return new LabelledWindows(series, chosen, offsets, stretches, eventTimes);
    }

    /**
     * Returns the baseline windows that are not near a jolt as strong as the events. Such a jolt, as from a knocked
     * cable, cannot be told from a slip in its first moments. A network that is trained to try becomes late and unsure
     * about real slips.
     */
    int[] baselineWithoutJolts() {
        return onsets.length == 0 ? baseline : series.awayFromJolts(baseline, leastJoltPower());
    }

    /** Returns the baseline windows that hold such a jolt. */
    int[] joltWindows() {
        return onsets.length == 0 ? new int[0] : series.atJolts(baseline, leastJoltPower());
    }

    private double leastJoltPower() {
        double[] peaks = Arrays.stream(onsets)
                .mapToDouble(onset -> Arrays.stream(offsets)
                        .mapToDouble(offset -> series.power(onset + offset))
                        .max()
                        .orElseThrow())
                .sorted()
                .toArray();
        return peaks[peaks.length / 4] / 2;
    }

    /** Returns the median over the events of each one's highest score. */
    double medianEventScore(Network network) {
        return RowMatrices.median(Arrays.stream(onsets)
                .mapToObj(onset -> withOnsets(new int[] {onset}).events())
                .filter(steps -> steps.length > 0)
                .mapToDouble(steps -> Arrays.stream(RowMatrices.toDoubles(
                                series.scores(network, steps).values()))
                        .max()
                        .orElseThrow())
                .toArray());
    }

    /** Copies the window that ends at a step to a slot of a batch. */
    void copy(int step, float[] batch, int slot) {
        System.arraycopy(series.values(), series.windowOffset(step), batch, slot * windowSize(), windowSize());
    }
}
