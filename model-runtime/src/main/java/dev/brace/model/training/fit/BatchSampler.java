package dev.brace.model.training.fit;

import dev.brace.model.inference.network.Network;


/** Draws training batches. */
interface BatchSampler {
    /** Fills the windows of one batch, and their labels. */
    void draw(float[] windows, float[] labels);

    /** Hears of the network as it stands, from time to time. */
    default void review(Network network) {}

    /** Steps from one look at the windows set aside to the next. */
    int stepsPerRound();

    int mostRounds();

    /** How many missed event windows one false calm window weighs, in the mean, as this sampler draws them. */
    double calmWeight();
}
