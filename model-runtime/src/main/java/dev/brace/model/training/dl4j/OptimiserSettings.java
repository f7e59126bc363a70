package dev.brace.model.training.dl4j;

/**
 * Holds the settings with which Adam trains a network.
 *
 * @param dropout the fraction of the output layer's inputs that each step leaves out
 */
public record OptimiserSettings(double learningRate, double dropout, long seed) {}
