package dev.brace.app.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulates ongoing brain activity: broad sources with a 1/f spectrum, and occipital alpha. Unstable walking weakens
 * the alpha, and adds frontal midline theta.
 */
final class EegBackground {
    private static final int SOURCES = 32;
    private static final double SOURCE_WIDTH_DEGREES = 32;
    private static final double RMS_UV = 9.5;
    private static final double ALPHA_RMS_UV = 7;
    private static final double UNSTABLE_ALPHA_GAIN = 0.6;
    private static final double UNSTABLE_THETA_RMS_UV = 7;
    /**
     * Low-pass noises of equal power, with corner frequencies two octaves apart, add up to a 1/f spectrum between the
     * first corner and the last.
     */
    private static final double[] CORNERS_HZ = {0.4, 1.6, 6.4, 25.6};

    private final SplittableRandom random;
    private final double[][] sourceMaps = new double[SOURCES][];
    private final double[][] states = new double[SOURCES][CORNERS_HZ.length];
    private final double[] decay = new double[CORNERS_HZ.length];
    private final double[] noiseGain = new double[CORNERS_HZ.length];
    private final double[] alphaMap;
    private final NarrowBandOscillator alpha;
    private final double[] thetaMap;
    private final NarrowBandOscillator theta;
    private final SimulationSettings.Bouts bouts;
    private final double driftPhase;

    EegBackground(SimulationSettings settings, ElectrodeCap cap) {
        random = settings.runRandom("background");
        SplittableRandom personRandom = settings.personRandom("background");
        alpha = new NarrowBandOscillator(
                personRandom.nextDouble(9, 11.5), settings.eeg().rateHz(), random);
        alphaMap = cap.sourceMap(personRandom.nextDouble(-10, 10), -60, 35);
        SplittableRandom thetaRandom = settings.personRandom("theta");
        theta = new NarrowBandOscillator(
                thetaRandom.nextDouble(5, 7), settings.eeg().rateHz(), settings.runRandom("theta"));
        thetaMap = cap.sourceMap(thetaRandom.nextDouble(-5, 5), thetaRandom.nextDouble(15, 30), 30);
        bouts = settings.bouts();
        driftPhase = random.nextDouble(2 * Math.PI);
        for (int i = 0; i < CORNERS_HZ.length; i++) {
            decay[i] = Math.exp(-2 * Math.PI * CORNERS_HZ[i] / settings.eeg().rateHz());
            noiseGain[i] = Math.sqrt(1 - decay[i] * decay[i]);
        }
        for (int source = 0; source < SOURCES; source++) {
            double radius = 1.2 * ElectrodeCap.RING_DEGREES * Math.sqrt((source + 0.5) / SOURCES);
            double angle = personRandom.nextDouble(2 * Math.PI);
            sourceMaps[source] =
                    cap.sourceMap(radius * Math.cos(angle), radius * Math.sin(angle), SOURCE_WIDTH_DEGREES);
            Arrays.setAll(states[source], i -> random.nextGaussian());
        }
        for (int channel = 0; channel < alphaMap.length; channel++) {
            double power = 0;
            for (double[] map : sourceMaps) {
                power += map[channel] * map[channel] * CORNERS_HZ.length;
            }
            for (double[] map : sourceMaps) {
                map[channel] *= RMS_UV / Math.sqrt(power);
            }
        }
    }

    /** Adds the background to one sample. Call it once for each sample, in order. */
    void addTo(double[] valuesUv, double timeS) {
        // The amplitude drifts over minutes, as it does with changing alertness and drying gel.
        double gain = 1 + 0.1 * Math.sin(timeS / 17 + driftPhase) + 0.1 * Math.sin(timeS / 73 + 2 * driftPhase);
        for (int source = 0; source < SOURCES; source++) {
            double[] state = states[source];
            double sum = 0;
            for (int i = 0; i < state.length; i++) {
                state[i] = decay[i] * state[i] + noiseGain[i] * random.nextGaussian();
                sum += state[i];
            }
            Waveforms.addScaled(valuesUv, sourceMaps[source], gain * sum);
        }
        boolean unstable = bouts.isUnstable(timeS);
        Waveforms.addScaled(
                valuesUv, alphaMap, gain * ALPHA_RMS_UV * alpha.next(timeS) * (unstable ? UNSTABLE_ALPHA_GAIN : 1));
        if (unstable) {
            Waveforms.addScaled(valuesUv, thetaMap, gain * UNSTABLE_THETA_RMS_UV * theta.next(timeS));
        }
    }
}
