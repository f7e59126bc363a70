package dev.brace.dsp.signal;

/**
 * A stretch of signal that is judged as a whole.
 *
 * @param rateHz points a second, so 100 over the duration for a gait cycle
 * @param byChannel for each channel, its points
 */
public record Segment(double fromS, double toS, double rateHz, double[][] byChannel) {}
