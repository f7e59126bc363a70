package dev.brace.model.training;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.AlertKind;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.Dataset;
import dev.brace.model.training.dataset.Fold;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.fit.ImuWindowRotator;
import dev.brace.model.training.fit.InputTrainer;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import dev.brace.model.training.prior.PlantedEvents;
import dev.brace.model.training.prior.ResponsePrior;
import dev.brace.model.training.prior.TextbookN1;
import dev.brace.model.training.threshold.FalseAlertBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One source's input from each fold, and its out-of-fold scores.
 *
 * @param forThresholds the out-of-fold scores; with a prior, those of the events, recorded and planted, and of the
 *     steady baseline made more vigorous; otherwise an IMU's baseline may be turned
 * @param heldOut for each fold, what is needed to plant events in it; empty without a prior
 */
record TrainedInput(List<Input> byFold, ScoreSeries outOfFold, ScoreSeries forThresholds, List<HeldOut> heldOut) {
    /** Each fold gets this many planted events, to set the thresholds by. */
    static final int PLANTED_PER_FOLD = 30;

    /** A fold's baseline, with the network that was trained without it. */
    record HeldOut(Network network, InputSeries projected, int[] baseline, ResponsePrior prior, double[] plantedS) {
        /** The same backgrounds and shapes are drawn each time, so that two sizes of response can be compared. */
        ScoreSeries scores(ResponsePrior responses) {
            Random random = new Random(Arrays.stream(baseline).findFirst().orElse(0));
            return PlantedEvents.of(projected, baseline, responses, plantedS, random)
                    .scores(network);
        }
    }

    /**
     * Each fit puts its scores a little higher or lower. Shifting their baseline scores to one level lets one threshold
     * serve all the folds and the network that is kept.
     */
    static TrainedInput of(
            List<InputTrainer.Result> results, List<Fold> folds, Dataset dataset, FalseAlertBudget budget) {
        double level = results.stream()
                .mapToDouble(InputTrainer.Result::baselineLevel)
                .average()
                .orElseThrow();
        List<Input> inputs = IntStream.range(0, results.size())
                .mapToObj(i ->
                        folds.get(i).spans().seconds() == 0 ? unlessFailed(results.get(i), results) : results.get(i))
                .map(result -> result.input().shifted((float) (level - result.baselineLevel())))
                .toList();
        double earlyS = budget.earlyS(AlertKind.of(inputs.get(0).sensor()));
        TimeSpans events = TimeSpans.around(dataset.onsetsS(), earlyS, EventMetrics.AFTERMATH_S);
        TimeSpans all = folds.stream().map(Fold::spans).reduce(TimeSpans.NONE, TimeSpans::plus);
        double[] plantedS = plantedS(dataset, folds);
        ScoreSeries outOfFold = new ScoreSeries(new double[0], new float[0]);
        ScoreSeries forThresholds = outOfFold;
        List<HeldOut> heldOut = new ArrayList<>();
        for (int i = 0; i < folds.size(); i++) {
            TimeSpans spans = folds.get(i).spans();
            if (spans.seconds() == 0) {
                continue;
            }
            Network network = inputs.get(i).network();
            InputSeries projected = dataset.seriesOf(inputs.get(i).source()).through(inputs.get(i));
            ScoreSeries scores = projected.scores(network, projected.steps(spans));
            outOfFold = outOfFold.plus(scores);
            ResponsePrior prior = results.get(i).prior();
            ImuWindowRotator rotator = results.get(i).thresholdRotator();
            if (prior != null) {
                int first = heldOut.size() * PLANTED_PER_FOLD;
                HeldOut part = new HeldOut(
                        network,
                        projected,
                        Arrays.stream(prior.steadySteps(projected, projected.steps(all.minus(events))))
                                .filter(step -> spans.contains(projected.timesS()[step]))
                                .toArray(),
                        prior,
                        Arrays.copyOfRange(plantedS, first, first + PLANTED_PER_FOLD));
                heldOut.add(part);
                scores = scores.within(events)
                        .plus(projected.scaled(prior.baselineMargin()).scores(network, part.baseline))
                        .plus(part.scores(prior));
            } else if (rotator != null) {
                scores = rotator.worstScores(network, projected, scores, projected.steps(spans.minus(events)));
            }
            forThresholds = forThresholds.plus(scores);
        }
        float[] eventScores = forThresholds.highestAround(
                DoubleStream.concat(Arrays.stream(dataset.onsetsS()), Arrays.stream(plantedS))
                        .toArray(),
                earlyS,
                EventMetrics.HIT_S);
        return new TrainedInput(
                inputs.stream().map(input -> input.withEventScores(eventScores)).toList(),
                outOfFold,
                forThresholds,
                heldOut);
    }

    /**
     * The thresholds and the verdict come from the folds' networks. If the fit to all the data ended far less sensitive
     * than they did, it would miss slips while it looks ready, so the most sensitive fit is kept in its place.
     */
    static InputTrainer.Result unlessFailed(InputTrainer.Result kept, List<InputTrainer.Result> all) {
        double usualLead = RowMatrices.median(
                all.stream().mapToDouble(InputTrainer.Result::eventLead).toArray());
        return kept.eventLead() < usualLead / 2
                ? Collections.max(all, Comparator.comparingDouble(InputTrainer.Result::eventLead))
                : kept;
    }

    ChannelSelection source() {
        return byFold.get(0).source();
    }

    /** Returns the onsets of the planted events. */
    DoubleStream plantedS() {
        return heldOut.stream().flatMapToDouble(part -> Arrays.stream(part.plantedS));
    }

    /**
     * Returns the smallest textbook N1 that reaches a threshold four times in five, or null if none up to 100 µV does.
     */
    @Nullable
    Integer findableMicrovolts(float threshold) {
        double[] onsetsS = plantedS().toArray();
        for (int microvolts = 2; microvolts <= 100; microvolts += 1 + microvolts / 12) {
            int found = 0;
            for (HeldOut part : heldOut) {
                for (float score : part.scores(((TextbookN1) part.prior).ofSize(microvolts))
                        .highestAround(part.plantedS, 0, EventMetrics.HIT_S)) {
                    found += score >= threshold ? 1 : 0;
                }
            }
            if (found >= 0.8 * onsetsS.length) {
                return microvolts;
            }
        }
        return null;
    }

    private static double[] plantedS(Dataset dataset, List<Fold> folds) {
        return PlantedEvents.onsetsS(
                dataset.parts().get(dataset.parts().size() - 1).toS() + 10, folds.size() * PLANTED_PER_FOLD);
    }
}
