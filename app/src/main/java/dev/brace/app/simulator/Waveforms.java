package dev.brace.app.simulator;

/** The waveforms that the signals are built from. Those that take an age are 0 before it begins. */
final class Waveforms {
    private Waveforms() {}

    /** Adds one source, spread over the channels by its map. */
    static void add(double[] values, double[] map, double amount) {
        for (int i = 0; i < values.length; i++) {
            values[i] += map[i] * amount;
        }
    }

    /** A Gaussian of height 1. */
    static double bell(double fromCentre, double width) {
        return Math.exp(-0.5 * fromCentre * fromCentre / (width * width));
    }

    /** A smooth rise to 1 and back. */
    static double pulse(double ageS, double lengthS) {
        return ageS <= 0 || ageS >= lengthS ? 0 : 0.5 - 0.5 * Math.cos(2 * Math.PI * ageS / lengthS);
    }

    /** The dying oscillation that follows an impact. */
    static double ring(double ageS, double frequencyHz, double decayS) {
        return ageS <= 0 ? 0 : Math.sin(2 * Math.PI * frequencyHz * ageS) * Math.exp(-ageS / decayS);
    }
}
