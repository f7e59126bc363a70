package dev.brace.model;

/**
 * The learnt step from clean channels to a network's input.
 *
 * @param matrix a row for each output, then one for each noise reference; a column for each channel
 * @param adaptive whether to follow the noise and the signal's size as they change
 */
public record Projection(float[][] matrix, int outputs, boolean adaptive) {}
