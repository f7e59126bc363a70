package dev.brace.model.evaluation;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Source;
import dev.brace.model.corpus.Corpus;
import dev.brace.model.grading.Grade;
import dev.brace.model.grading.Scores;
import dev.brace.model.grading.Spans;
import dev.brace.model.grading.Windows;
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
 * @param reliance see {@link Reliance}
 */
public record Behaviour(
        Source source,
        Input.Look look,
        Windows continuous,
        Windows balanced,
        List<double[]> traces,
        double threshold,
        double supportedThreshold,
        double[][] reliance) {
    public static final double FROM_S = -0.7;
    private static final int TRACE_STEPS = 141;

    /** From trials that all have this source. */
    static Behaviour of(Corpus corpus, Source source, List<Trial> trials, double earlyS) {
        double[] onsetsS = corpus.onsetsS();
        Input.Look look = trials.get(0)
                .model()
                .inputs()
                .get(trials.get(0).inputOf(source))
                .look();
        Spans perturbed = Spans.around(onsetsS, -(look.fromMs() - 5) / 1000.0, (look.toMs() + 5) / 1000.0);
        Spans calm = corpus.all().minus(Spans.around(onsetsS, earlyS, Grade.SETTLE_S));
        Spans before = Spans.around(onsetsS, 1.1, -0.4).minus(perturbed);
        ToDoubleFunction<Trial> alone =
                t -> t.model().thresholds(1 << t.inputOf(source)).byInput()[t.inputOf(source)];
        ToDoubleFunction<Trial> inForce = t -> t.thresholds().byInput()[t.inputOf(source)];
        ToDoubleFunction<Trial> supported =
                source.sensor() == Sensor.EEG ? t -> t.thresholds().afterPerturbation() : inForce;
        return new Behaviour(
                source,
                look,
                Windows.of(margins(trials, source, perturbed, alone), margins(trials, source, calm, alone)),
                Windows.of(margins(trials, source, perturbed, t -> 0), margins(trials, source, before, t -> 0)),
                trials.stream()
                        .flatMap(t -> Arrays.stream(t.fold().spans().keep(onsetsS))
                                .mapToObj(onset -> trace(t.scores().get(t.inputOf(source)), onset)))
                        .toList(),
                trials.stream().mapToDouble(inForce).average().orElseThrow(),
                trials.stream().mapToDouble(supported).average().orElseThrow(),
                Reliance.of(corpus, source, trials));
    }

    private static double[] margins(
            List<Trial> trials, Source source, Spans spans, ToDoubleFunction<Trial> thresholds) {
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

    private static double[] trace(Scores scores, double onsetS) {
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
