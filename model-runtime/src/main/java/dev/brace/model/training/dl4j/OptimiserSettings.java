package dev.brace.model.training.dl4j;

/**
 * How Adam trains a network.
 *
 * @param dropout the share of the scoring layer's inputs that each step leaves out
 */
public record OptimiserSettings(double learningRate, double dropout, long seed) {}
