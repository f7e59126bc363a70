package dev.brace.model.training.evaluation;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.metrics.WindowMetrics;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one input's network does. A window is perturbed when it is of those that the network learnt to call so.
 *
 * @param continuous against every calm window, at the threshold that the input has when alone
 * @param balanced as the slip study counts: against the windows mostly 1200 to 500 ms before an onset, at even odds
 * @param traces the score round each event, a step apart from {@link #FROM_S} on; NaN where there is none
 * @param threshold in force with the inputs that were there; the mean over folds
 * @param supportedThreshold the same, just after a perturbation alert
 * @param reliance see {@link Saliency}
 */
public record InputEvaluation(
        ChannelSelection source,
        Input.Look look,
        WindowMetrics continuous,
        WindowMetrics balanced,
        List<double[]> traces,
        double threshold,
        double supportedThreshold,
        double[][] reliance) {
    public static final double FROM_S = -0.7;
    private static final int TRACE_STEPS = 141;

    /** From trials that all have this source. */
    static InputEvaluation of(Dataset corpus, ChannelSelection source, List<FoldResult> trials, double earlyS) {
        double[] onsetsS = corpus.onsetsS();
        Input.Look look = trials.get(0)
                .model()
                .inputs()
                .get(trials.get(0).inputOf(source))
                .look();
        TimeSpans perturbed = TimeSpans.around(onsetsS, -(look.fromMs() - 5) / 1000.0, (look.toMs() + 5) / 1000.0);
        TimeSpans calm = corpus.all().minus(TimeSpans.around(onsetsS, earlyS, EventMetrics.SETTLE_S));
        TimeSpans before = TimeSpans.around(onsetsS, 1.1, -0.4).minus(perturbed);
        ToDoubleFunction<FoldResult> alone =
                t -> t.model().thresholds(1 << t.inputOf(source)).byInput()[t.inputOf(source)];
        ToDoubleFunction<FoldResult> inForce = t -> t.thresholds().byInput()[t.inputOf(source)];
        ToDoubleFunction<FoldResult> supported =
                source.sensor() == Sensor.EEG ? t -> t.thresholds().afterPerturbation() : inForce;
        return new InputEvaluation(
                source,
                look,
                WindowMetrics.of(margins(trials, source, perturbed, alone), margins(trials, source, calm, alone)),
                WindowMetrics.of(margins(trials, source, perturbed, t -> 0), margins(trials, source, before, t -> 0)),
                trials.stream()
                        .flatMap(t -> Arrays.stream(t.fold().spans().keep(onsetsS))
                                .mapToObj(onset -> trace(t.scores().get(t.inputOf(source)), onset)))
                        .toList(),
                trials.stream().mapToDouble(inForce).average().orElseThrow(),
                trials.stream().mapToDouble(supported).average().orElseThrow(),
                Saliency.of(corpus, source, trials));
    }

    private static double[] margins(
            List<FoldResult> trials, ChannelSelection source, TimeSpans spans, ToDoubleFunction<FoldResult> thresholds) {
        return trials.stream()
                .flatMapToDouble(trial -> {
                    float[] scores = trial.scores()
                            .get(trial.inputOf(source))
                            .within(spans)
                            .values();
                    double threshold = thresholds.applyAsDouble(trial);
                    return IntStream.range(0, scores.length).mapToDouble(i -> scores[i] - threshold);
                })
                .toArray();
    }

    private static double[] trace(ScoreSeries scores, double onsetS) {
        return IntStream.range(0, TRACE_STEPS)
                .mapToDouble(step -> {
                    double timeS = onsetS + FROM_S + (step - 0.5) / Model.RATE_HZ;
                    int at = scores.indexAt(timeS);
                    return at < scores.timesS().length && scores.timesS()[at] - timeS < 0.05
                            ? scores.values()[at]
                            : Double.NaN;
                })
                .toArray();
    }
}
