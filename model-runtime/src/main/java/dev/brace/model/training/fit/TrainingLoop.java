package dev.brace.model.training.fit;

import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dl4j.Dl4jNetwork;
import dev.brace.model.training.dl4j.OptimiserSettings;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Preset;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToDoubleFunction;

/** Trains a network in DL4J until its validation loss stops falling, and keeps the latest of its best weights. */
final class TrainingLoop {
    private static final int PATIENCE_ROUNDS = 6;

    private TrainingLoop() {}

    static Network train(
            Network start,
            BatchSampler sampler,
            ToDoubleFunction<Network> validationLoss,
            NetworkSettings recipe,
            long seed,
            Progress progress) {
        Preset preset = recipe.preset();
        Dl4jNetwork dl4j = new Dl4jNetwork(
                start, new OptimiserSettings(preset.learningRate, preset.dropout, preset.weightDecay, seed));
        float[] windows = new float[recipe.batch() * start.input().size()];
        float[] labels = new float[recipe.batch()];
        Deque<float[]> latestRounds = new ArrayDeque<>();
        Network best = start;
        double bestLoss = Double.POSITIVE_INFINITY;
        int round = 0;
        for (int roundsSinceBest = 0; round < sampler.maxRounds() && roundsSinceBest < PATIENCE_ROUNDS; round++) {
            // Averaging the weights over a round removes the jitter of the last steps.
            float[] mean = new float[start.parameters()];
            for (int step = 0; step < sampler.stepsPerRound(); step++) {
                sampler.draw(windows, labels);
                dl4j.fit(windows, labels);
                float[] weights = dl4j.weights();
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += weights[i] / sampler.stepsPerRound();
                }
            }
            sampler.afterRound(dl4j.toNetwork(mean));
            latestRounds.addLast(mean);
            if (latestRounds.size() > preset.averagedRounds(sampler.maxRounds())) {
                latestRounds.removeFirst();
            }
            Network network = dl4j.toNetwork(meanOf(latestRounds));
            double loss = validationLoss.applyAsDouble(network);
            roundsSinceBest = loss <= bestLoss ? 0 : roundsSinceBest + 1;
            if (roundsSinceBest == 0) {
                best = network;
                bestLoss = loss;
            }
            progress.advance(1.0 / sampler.maxRounds());
        }
        progress.advance(1 - round / (double) sampler.maxRounds());
        return best;
    }

    private static float[] meanOf(Deque<float[]> rounds) {
        float[] mean = new float[rounds.getFirst().length];
        for (float[] weights : rounds) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += weights[i] / rounds.size();
            }
        }
        return mean;
    }

    /** Returns the Brier score. Unlike cross-entropy, it is not dominated by one odd event among a few. */
    static ToDoubleFunction<Network> brierScore(
            LabelledWindows events, LabelledWindows baseline, BatchSampler sampler) {
        return network -> loss(events, network, events.events(), 1)
                + sampler.baselineWeight() * loss(baseline, network, baseline.baseline(), -1);
    }

    private static double loss(LabelledWindows examples, Network network, int[] steps, int sign) {
        double sum = 0;
        for (float score : examples.series().scores(network, steps).values()) {
            sum += Math.pow(1 / (1 + Math.exp(sign * score)), 2);
        }
        return sum / Math.max(1, steps.length);
    }
}
