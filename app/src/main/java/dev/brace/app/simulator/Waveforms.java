package dev.brace.app.simulator;

/**
 * Provides the waveforms that the simulated signals are built from. Those that take a time since an onset are 0 before
 * the onset.
 */
final class Waveforms {
    private Waveforms() {}

    /** Adds one source, spread over the channels by its map. */
    static void addScaled(double[] values, double[] map, double amount) {
        for (int i = 0; i < values.length; i++) {
            values[i] += map[i] * amount;
        }
    }

    /** Returns a Gaussian of height 1. */
    static double gaussian(double fromCentre, double width) {
        return Math.exp(-0.5 * fromCentre * fromCentre / (width * width));
    }

    /** Returns a raised cosine, which rises smoothly to 1 and falls back. */
    static double pulse(double sinceOnsetS, double lengthS) {
        return sinceOnsetS <= 0 || sinceOnsetS >= lengthS
                ? 0
                : 0.5 - 0.5 * Math.cos(2 * Math.PI * sinceOnsetS / lengthS);
    }

    /** Returns a curve that rises smoothly to 1, stays there, and falls back by the end of its length. */
    static double plateau(double sinceOnsetS, double lengthS, double rampS) {
        return pulse(Math.min(rampS, Math.min(sinceOnsetS, lengthS - sinceOnsetS)), 2 * rampS);
    }

    /** Returns exactly {@code from} at a share of 0, and exactly {@code to} at a share of 1. */
    static double blend(double from, double to, double share) {
        return (1 - share) * from + share * to;
    }

    /** Returns the decaying oscillation that follows an impact. */
    static double dampedSine(double sinceOnsetS, double frequencyHz, double decayS) {
        return sinceOnsetS <= 0
                ? 0
                : Math.sin(2 * Math.PI * frequencyHz * sinceOnsetS) * Math.exp(-sinceOnsetS / decayS);
    }
}
