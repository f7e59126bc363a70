package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Measures which channels and times a network relies on. Saliency is the score's gradient times the signal, in the
 * window that first reaches the threshold (or scores highest), averaged over events. The gradient is carried back
 * through the projection as it was calibrated, without its running adaptation. Posture channels do not pass through it,
 * and are left out.
 */
public final class Saliency {
    /** The first column's time, in steps after the onset. */
    public static final int FROM_STEP = -Model.WINDOW_STEPS;

    private static final int HIT_STEPS = (int) Math.round(EventMetrics.HIT_S * Model.RATE_HZ);
    private static final float FINITE_DIFFERENCE = 0.05f;

    private Saliency() {}

    /** Returns log-odds, with a row for each channel and a column for each step. */
    static double[][] of(Dataset dataset, ChannelSelection source, List<FoldResult> results) {
        InputSeries recorded = dataset.seriesOf(source);
        InputSeries conditioned = source.sensor() == Sensor.EEG ? recorded.withoutElectrodeFaults() : recorded;
        double[][] shares = new double[conditioned.channels()][HIT_STEPS - FROM_STEP + 1];
        for (FoldResult result : results) {
            int index = result.inputOf(source);
            Input input = result.model().inputs().get(index);
            InputSeries projected = recorded.through(input);
            InputSeries prepared = conditioned.through(input.projection().preprocessing());
            Scorer scorer = new FrozenNetwork(input.network());
            float threshold = source.sensor() == Sensor.EEG
                    ? result.thresholds().afterPerturbation()
                    : result.thresholds().byInput()[index];
            for (int onset : conditioned.stepsAt(result.fold().spans().filter(dataset.onsetsS()), HIT_STEPS)) {
                IntToDoubleFunction capped =
                        step -> Math.min(threshold, scorer.score(projected.values(), projected.windowOffset(step)));
                int end = IntStream.rangeClosed(onset, onset + HIT_STEPS)
                        .reduce((a, b) -> capped.applyAsDouble(b) > capped.applyAsDouble(a) ? b : a)
                        .orElseThrow();
                float[] window = Arrays.copyOfRange(
                        projected.values(),
                        projected.windowOffset(end),
                        projected.windowOffset(end) + input.network().input().size());
                for (int i = 0; i < window.length; i++) {
                    if (i % projected.channels() >= input.projection().outputs()) {
                        continue;
                    }
                    int step = end - Model.WINDOW_STEPS + 1 + i / projected.channels();
                    float[] row = input.projection().matrix()[i % projected.channels()];
                    double slope = slope(scorer, window, i) / dataset.onsetsS().length;
                    for (int c = 0; c < row.length; c++) {
                        shares[c][step - onset - FROM_STEP] += slope * row[c] * prepared.value(step, c);
                    }
                }
            }
        }
        return shares;
    }

    private static double slope(Scorer scorer, float[] window, int at) {
        float value = window[at];
        window[at] = value + FINITE_DIFFERENCE;
        float above = scorer.score(window, 0);
        window[at] = value - FINITE_DIFFERENCE;
        float below = scorer.score(window, 0);
        window[at] = value;
        return (above - below) / (2 * FINITE_DIFFERENCE);
    }
}
