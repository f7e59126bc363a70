package dev.brace.model.training.dl4j;

/**
 * Holds the settings with which Adam trains a network.
 *
 * @param dropout the fraction of the output layer's inputs that each step leaves out
 * @param weightDecay each step shrinks the weights by this times the learning rate
 */
public record OptimiserSettings(double learningRate, double dropout, double weightDecay, long seed) {
    /** Makes settings without weight decay. */
    public OptimiserSettings(double learningRate, double dropout, long seed) {
        this(learningRate, dropout, 0, seed);
    }
}
