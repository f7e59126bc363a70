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
 * The evaluation of one input's network. A window counts as perturbed if the network was trained to call it so.
 *
 * @param continuous the metrics against every baseline window, at the threshold that the input has when alone
 * @param balanced the slip study's metrics: against the windows mostly 1200 to 500 ms before an onset, at even odds
 * @param traces the score round each event, a step apart from {@link #FROM_S} on; NaN where there is none
 * @param threshold the threshold for the inputs that were present, as a mean over folds
 * @param supportedThreshold the same, just after a perturbation alert
 * @param saliency see {@link Saliency}
 */
public record InputEvaluation(
        ChannelSelection source,
        Input.EventWindows eventWindows,
        WindowMetrics continuous,
        WindowMetrics balanced,
        List<double[]> traces,
        double threshold,
        double supportedThreshold,
        double[][] saliency) {
    public static final double FROM_S = -0.7;
    private static final int TRACE_STEPS = 141;

    /** Every result must be of a model that reads this source. */
    static InputEvaluation of(Dataset dataset, ChannelSelection source, List<FoldResult> results, double earlyS) {
        double[] onsetsS = dataset.onsetsS();
        Input.EventWindows eventWindows = results.get(0)
                .model()
                .inputs()
                .get(results.get(0).inputOf(source))
                .look();
        TimeSpans perturbed =
                TimeSpans.around(onsetsS, -(eventWindows.fromMs() - 5) / 1000.0, (eventWindows.toMs() + 5) / 1000.0);
        TimeSpans baseline = dataset.all().minus(TimeSpans.around(onsetsS, earlyS, EventMetrics.AFTERMATH_S));
        TimeSpans before = TimeSpans.around(onsetsS, 1.1, -0.4).minus(perturbed);
        ToDoubleFunction<FoldResult> alone =
                t -> t.model().thresholds(1 << t.inputOf(source)).byInput()[t.inputOf(source)];
        ToDoubleFunction<FoldResult> inForce = t -> t.thresholds().byInput()[t.inputOf(source)];
        ToDoubleFunction<FoldResult> supported =
                source.sensor() == Sensor.EEG ? t -> t.thresholds().afterPerturbation() : inForce;
        return new InputEvaluation(
                source,
                eventWindows,
                WindowMetrics.of(margins(results, source, perturbed, alone), margins(results, source, baseline, alone)),
                WindowMetrics.of(margins(results, source, perturbed, t -> 0), margins(results, source, before, t -> 0)),
                results.stream()
                        .flatMap(t -> Arrays.stream(t.fold().spans().filter(onsetsS))
                                .mapToObj(onset -> scoreTrace(t.scores().get(t.inputOf(source)), onset)))
                        .toList(),
                results.stream().mapToDouble(inForce).average().orElseThrow(),
                results.stream().mapToDouble(supported).average().orElseThrow(),
                Saliency.of(dataset, source, results));
    }

    private static double[] margins(
            List<FoldResult> results,
            ChannelSelection source,
            TimeSpans spans,
            ToDoubleFunction<FoldResult> thresholds) {
        return results.stream()
                .flatMapToDouble(result -> {
                    float[] scores = result.scores()
                            .get(result.inputOf(source))
                            .within(spans)
                            .values();
                    double threshold = thresholds.applyAsDouble(result);
                    return IntStream.range(0, scores.length).mapToDouble(i -> scores[i] - threshold);
                })
                .toArray();
    }

    private static double[] scoreTrace(ScoreSeries scores, double onsetS) {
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
