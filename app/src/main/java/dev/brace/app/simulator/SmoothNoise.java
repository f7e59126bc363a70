package dev.brace.app.simulator;

import java.util.SplittableRandom;

/**
 * Generates smooth, irregular motion that can be evaluated at any time. It is a sum of sines within a band, and the
 * slower ones are larger.
 */
final class SmoothNoise {
    private static final int SINE_COUNT = 12;

    private final double[] radiansPerS = new double[SINE_COUNT];
    private final double[] phases = new double[SINE_COUNT];
    private final double[] amplitudes = new double[SINE_COUNT];

    SmoothNoise(SplittableRandom random, double lowHz, double highHz, double rms) {
        double power = 0;
        for (int i = 0; i < SINE_COUNT; i++) {
            radiansPerS[i] = 2 * Math.PI * lowHz * Math.pow(highHz / lowHz, (i + random.nextDouble()) / SINE_COUNT);
            phases[i] = random.nextDouble(2 * Math.PI);
            power += 0.5 / radiansPerS[i];
        }
        for (int i = 0; i < SINE_COUNT; i++) {
            amplitudes[i] = rms / Math.sqrt(power * radiansPerS[i]);
        }
    }

    double at(double timeS) {
        double sum = 0;
        for (int i = 0; i < SINE_COUNT; i++) {
            sum += amplitudes[i] * Math.sin(radiansPerS[i] * timeS + phases[i]);
        }
        return sum;
    }
}
