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
 * Which channels and times a network relies on: the score's gradient times the signal, in the window that first
 * reaches the threshold (or scores highest), averaged over events. The gradient is carried back through the projection
 * as it was calibrated, without its running adaptation.
 */
public final class Saliency {
    /** The first column's time, in steps after the onset. */
    public static final int FROM_STEP = -Model.WINDOW_STEPS;

    private static final int HIT_STEPS = (int) Math.round(EventMetrics.HIT_S * Model.RATE_HZ);
    private static final float NUDGE = 0.05f;

    private Saliency() {}

    /** Log-odds, a row for each channel and a column for each step. */
    static double[][] of(Dataset corpus, ChannelSelection source, List<FoldResult> trials) {
        InputSeries clean = corpus.trace(source);
        double[][] shares = new double[clean.channels()][HIT_STEPS - FROM_STEP + 1];
        for (FoldResult trial : trials) {
            int index = trial.inputOf(source);
            Input input = trial.model().inputs().get(index);
            InputSeries seen = clean.through(input.projection());
            InputSeries prepared = clean.through(input.projection().preprocessing());
            Scorer scorer = new FrozenNetwork(input.network());
            float threshold = source.sensor() == Sensor.EEG
                    ? trial.thresholds().afterPerturbation()
                    : trial.thresholds().byInput()[index];
            for (int onset : clean.stepsAt(trial.fold().spans().keep(corpus.onsetsS()), HIT_STEPS)) {
                IntToDoubleFunction capped =
                        step -> Math.min(threshold, scorer.score(seen.values(), seen.window(step)));
                int end = IntStream.rangeClosed(onset, onset + HIT_STEPS)
                        .reduce((a, b) -> capped.applyAsDouble(b) > capped.applyAsDouble(a) ? b : a)
                        .orElseThrow();
                float[] window = Arrays.copyOfRange(
                        seen.values(),
                        seen.window(end),
                        seen.window(end) + input.network().input().size());
                for (int i = 0; i < window.length; i++) {
                    int step = end - Model.WINDOW_STEPS + 1 + i / seen.channels();
                    float[] row = input.projection().matrix()[i % seen.channels()];
                    double slope = slope(scorer, window, i) / corpus.onsetsS().length;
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
        window[at] = value + NUDGE;
        float above = scorer.score(window, 0);
        window[at] = value - NUDGE;
        float below = scorer.score(window, 0);
        window[at] = value;
        return (above - below) / (2 * NUDGE);
    }
}
