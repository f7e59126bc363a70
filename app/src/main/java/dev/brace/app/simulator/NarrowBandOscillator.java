package dev.brace.app.simulator;

import java.util.SplittableRandom;

/** Generates an oscillation with a randomly varying amplitude and an RMS of 1. */
final class NarrowBandOscillator {
    private static final double DECAY_S = 0.4;

    private final double hz;
    private final double decay;
    private final SplittableRandom random;
    private double cos;
    private double sin;

    NarrowBandOscillator(double hz, double rateHz, SplittableRandom random) {
        this.hz = hz;
        this.random = random;
        decay = Math.exp(-1 / (DECAY_S * rateHz));
    }

    /** Returns the next value. Call it once for each sample, in order. */
    double next(double timeS) {
        double noiseGain = Math.sqrt(1 - decay * decay);
        cos = decay * cos + noiseGain * random.nextGaussian();
        sin = decay * sin + noiseGain * random.nextGaussian();
        double phase = 2 * Math.PI * hz * timeS;
        return cos * Math.cos(phase) + sin * Math.sin(phase);
    }
}
