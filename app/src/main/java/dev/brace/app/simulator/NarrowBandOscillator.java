package dev.brace.app.simulator;

import java.util.SplittableRandom;

/** An oscillation that waxes and wanes, with an RMS of 1. */
final class NarrowBandOscillator {
    private static final double DECAY_S = 0.4;

    private final double hz;
    private final double kept;
    private final SplittableRandom random;
    private double cos;
    private double sin;

    NarrowBandOscillator(double hz, double rateHz, SplittableRandom random) {
        this.hz = hz;
        this.random = random;
        kept = Math.exp(-1 / (DECAY_S * rateHz));
    }

    /** To be called once for each sample, in order. */
    double next(double timeS) {
        double fresh = Math.sqrt(1 - kept * kept);
        cos = kept * cos + fresh * random.nextGaussian();
        sin = kept * sin + fresh * random.nextGaussian();
        double phase = 2 * Math.PI * hz * timeS;
        return cos * Math.cos(phase) + sin * Math.sin(phase);
    }
}
