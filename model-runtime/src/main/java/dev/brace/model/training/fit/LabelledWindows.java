package dev.brace.model.training.fit;

import dev.brace.model.Model;
import dev.brace.model.training.dataset.InputSeries;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Labelled windows, named by the step at which they end.
 *
 * @param onsets the events' steps
 * @param offsets how many steps after an onset the event windows end
 * @param calm the calm windows
 */
record LabelledWindows(InputSeries trace, int[] onsets, int[] offsets, int[] calm) {
    /** One event, and one stretch of time, in so many is set aside to tell when to stop. */
    private static final int ASIDE = 6;

    private static final int STRETCH_STEPS = 5 * Model.RATE_HZ;

    int windowSize() {
        return Model.WINDOW_STEPS * trace.channels();
    }

    int[] events() {
        return Arrays.stream(onsets)
                .flatMap(onset -> Arrays.stream(offsets).map(offset -> onset + offset))
                .toArray();
    }

    /** The share to learn from, or the share set aside. No window of one overlaps a window of the other. */
    LabelledWindows share(boolean aside) {
        int[] chosen = IntStream.range(0, onsets.length)
                .filter(i -> (i % ASIDE == 1) == aside)
                .map(i -> onsets[i])
                .toArray();
        int first = calm[0];
        int[] stretches = Arrays.stream(calm)
                .filter(step -> ((step - first) / STRETCH_STEPS % ASIDE == 1) == aside)
                .filter(step -> (step - first) % STRETCH_STEPS >= Model.WINDOW_STEPS)
                .toArray();
        return new LabelledWindows(trace, chosen, offsets, stretches);
    }

    /**
     * The calm windows that are not near a jolt as strong as the events. Such a jolt, a knocked cable, cannot be told
     * from a slip in its first moments, and a network made to try becomes late and unsure about real ones.
     */
    int[] withoutJolts() {
        double[] peaks = Arrays.stream(onsets)
                .mapToDouble(onset -> Arrays.stream(offsets)
                        .mapToDouble(offset -> power(onset + offset))
                        .max()
                        .orElseThrow())
                .sorted()
                .toArray();
        BitSet near = new BitSet();
        Arrays.stream(calm)
                .filter(step -> power(step) >= peaks[peaks.length / 4] / 2)
                .forEach(step -> near.set(step - Model.WINDOW_STEPS, step + Model.RATE_HZ));
        int[] quiet = Arrays.stream(calm).filter(step -> !near.get(step)).toArray();
        // Where walking itself is that strong, there are no jolts to speak of.
        return quiet.length > 0.8 * calm.length ? quiet : calm;
    }

    private double power(int step) {
        return IntStream.range(0, trace.channels())
                .mapToDouble(c -> Math.pow(trace.value(step, c), 2))
                .sum();
    }

    /** Copies the window that ends at a step to a slot of a batch. */
    void copy(int step, float[] batch, int slot) {
        System.arraycopy(trace.values(), trace.window(step), batch, slot * windowSize(), windowSize());
    }
}
