package dev.brace.app.simulator;

import java.util.SplittableRandom;

/** A smooth, irregular motion that can be asked for at any time: sines in a band, the slower ones larger. */
final class SmoothNoise {
    private static final int SINES = 12;

    private final double[] radiansPerS = new double[SINES];
    private final double[] phases = new double[SINES];
    private final double[] sizes = new double[SINES];

    SmoothNoise(SplittableRandom random, double lowHz, double highHz, double rms) {
        double power = 0;
        for (int i = 0; i < SINES; i++) {
            radiansPerS[i] = 2 * Math.PI * lowHz * Math.pow(highHz / lowHz, (i + random.nextDouble()) / SINES);
            phases[i] = random.nextDouble(2 * Math.PI);
            power += 0.5 / radiansPerS[i];
        }
        for (int i = 0; i < SINES; i++) {
            sizes[i] = rms / Math.sqrt(power * radiansPerS[i]);
        }
    }

    double at(double timeS) {
        double sum = 0;
        for (int i = 0; i < SINES; i++) {
            sum += sizes[i] * Math.sin(radiansPerS[i] * timeS + phases[i]);
        }
        return sum;
    }
}
