package dev.brace.app.simulator;

import java.util.SplittableRandom;

/** Generates noise with an RMS of 1 at any sampling rate. It falls by 6 dB an octave above a corner frequency. */
public final class LowPassNoise {
    private final SplittableRandom random;
    private final double decay;
    private double value;

    public LowPassNoise(SplittableRandom random, double cornerHz, double rateHz) {
        this.random = random;
        decay = Math.exp(-2 * Math.PI * cornerHz / rateHz);
    }

    /** Returns the next value. Call it once for each sample, in order. */
    public double next() {
        value = decay * value + Math.sqrt(1 - decay * decay) * random.nextGaussian();
        return value;
    }
}
