package dev.brace.dsp.signal;

/**
 * Holds a part of a signal that is classified as a whole.
 *
 * @param rateHz points per second, which for a gait cycle is 100 divided by its duration
 * @param byChannel the points of each channel
 */
public record Segment(double fromS, double toS, double rateHz, double[][] byChannel) {}
