package dev.brace.model.dl4j;

/**
 * How Adam trains a network.
 *
 * @param dropout the share of the scoring layer's inputs that each step leaves out
 */
public record Optimiser(double learningRate, double dropout, long seed) {}
