package dev.brace.model.training.fit;

import dev.brace.model.inference.network.Network;

/** Draws training batches. */
interface BatchSampler {
    /** Fills the windows of one batch, and their labels. */
    void draw(float[] windows, float[] labels);

    /** Receives the network as it is after each round. */
    default void afterRound(Network network) {}

    /** Returns the number of batches between two validations. */
    int stepsPerRound();

    int maxRounds();

    /** Returns the weight of a baseline window's error against an event window's, as this sampler draws them. */
    double baselineWeight();
}
