package dev.brace.model.training.fit;

import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dl4j.Dl4jNetwork;
import dev.brace.model.training.dl4j.OptimiserSettings;
import dev.brace.model.training.settings.NetworkSettings;
import dev.brace.model.training.settings.Progress;


/** Trains a network in DL4J until it stops improving on windows set aside, and keeps its best weights. */
final class TrainingLoop {
    private static final int PATIENCE_ROUNDS = 6;

    private TrainingLoop() {}

    static Network train(Network start, BatchSampler sampler, LabelledWindows aside, NetworkSettings recipe, long seed, Progress progress) {
        Dl4jNetwork dl4j =
                new Dl4jNetwork(start, new OptimiserSettings(recipe.preset().learningRate, recipe.preset().dropout, seed));
        float[] windows = new float[recipe.batch() * start.input().size()];
        float[] labels = new float[recipe.batch()];
        Network best = start;
        double bestLoss = Double.POSITIVE_INFINITY;
        int round = 0;
        for (int stale = 0; round < sampler.mostRounds() && stale < PATIENCE_ROUNDS; round++) {
            // The mean over a round has none of the last steps' jitter.
            float[] mean = new float[start.parameters()];
            for (int step = 0; step < sampler.stepsPerRound(); step++) {
                sampler.draw(windows, labels);
                dl4j.fit(windows, labels);
                float[] weights = dl4j.weights();
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += weights[i] / sampler.stepsPerRound();
                }
            }
            Network network = dl4j.network(mean);
            sampler.review(network);
            double loss = loss(aside, network, aside.events(), 1)
                    + sampler.calmWeight() * loss(aside, network, aside.calm(), -1);
            stale = loss < bestLoss ? 0 : stale + 1;
            if (stale == 0) {
                best = network;
                bestLoss = loss;
            }
            progress.advance(1.0 / sampler.mostRounds());
        }
        progress.advance(1 - round / (double) sampler.mostRounds());
        return best;
    }

    /** The Brier score: unlike cross-entropy, one odd event among a handful cannot rule it. */
    private static double loss(LabelledWindows examples, Network network, int[] steps, int sign) {
        double sum = 0;
        for (float score : examples.trace().scores(network, steps).values()) {
            sum += Math.pow(1 / (1 + Math.exp(sign * score)), 2);
        }
        return sum / Math.max(1, steps.length);
    }
}
