package dev.brace.app.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Ongoing brain activity: broad sources with a 1/f spectrum, and alpha at the back of the head. Unstable walking
 * weakens
 * the alpha, and adds theta over the frontal midline.
 */
final class EegBackground {
    private static final int SOURCES = 32;
    private static final double SOURCE_WIDTH_DEGREES = 32;
    private static final double RMS_UV = 9.5;
    private static final double ALPHA_RMS_UV = 7;
    private static final double UNSTABLE_ALPHA = 0.6;
    private static final double UNSTABLE_THETA_RMS_UV = 7;
    /** Equal powers behind corners two octaves apart add up to 1/f between the first and the last. */
    private static final double[] CORNERS_HZ = {0.4, 1.6, 6.4, 25.6};

    private final SplittableRandom random;
    private final double[][] maps = new double[SOURCES][];
    private final double[][] states = new double[SOURCES][CORNERS_HZ.length];
    private final double[] kept = new double[CORNERS_HZ.length];
    private final double[] fresh = new double[CORNERS_HZ.length];
    private final double[] alphaMap;
    private final NarrowBandOscillator alpha;
    private final double[] thetaMap;
    private final NarrowBandOscillator theta;
    private final SimulationSettings.Bouts bouts;
    private final double driftPhase;

    EegBackground(SimulationSettings walk, ElectrodeCap cap) {
        random = walk.chance("background");
        SplittableRandom head = walk.trait("background");
        alpha = new NarrowBandOscillator(head.nextDouble(9, 11.5), walk.eeg().rateHz(), random);
        alphaMap = cap.map(head.nextDouble(-10, 10), -60, 35);
        SplittableRandom front = walk.trait("theta");
        theta = new NarrowBandOscillator(front.nextDouble(5, 7), walk.eeg().rateHz(), walk.chance("theta"));
        thetaMap = cap.map(front.nextDouble(-5, 5), front.nextDouble(15, 30), 30);
        bouts = walk.bouts();
        driftPhase = random.nextDouble(2 * Math.PI);
        for (int i = 0; i < CORNERS_HZ.length; i++) {
            kept[i] = Math.exp(-2 * Math.PI * CORNERS_HZ[i] / walk.eeg().rateHz());
            fresh[i] = Math.sqrt(1 - kept[i] * kept[i]);
        }
        for (int source = 0; source < SOURCES; source++) {
            double radius = 1.2 * ElectrodeCap.RING_DEGREES * Math.sqrt((source + 0.5) / SOURCES);
            double angle = head.nextDouble(2 * Math.PI);
            maps[source] = cap.map(radius * Math.cos(angle), radius * Math.sin(angle), SOURCE_WIDTH_DEGREES);
            Arrays.setAll(states[source], i -> random.nextGaussian());
        }
        for (int channel = 0; channel < alphaMap.length; channel++) {
            double power = 0;
            for (double[] map : maps) {
                power += map[channel] * map[channel] * CORNERS_HZ.length;
            }
            for (double[] map : maps) {
                map[channel] *= RMS_UV / Math.sqrt(power);
            }
        }
    }

    /** To be called once for each sample, in order. */
    void addTo(double[] valuesUv, double timeS) {
        // The size wanders over minutes, as it does with alertness and drying gel.
        double gain = 1 + 0.1 * Math.sin(timeS / 17 + driftPhase) + 0.1 * Math.sin(timeS / 73 + 2 * driftPhase);
        for (int source = 0; source < SOURCES; source++) {
            double[] state = states[source];
            double sum = 0;
            for (int i = 0; i < state.length; i++) {
                state[i] = kept[i] * state[i] + fresh[i] * random.nextGaussian();
                sum += state[i];
            }
            Waveforms.add(valuesUv, maps[source], gain * sum);
        }
        boolean unstable = bouts.isUnstable(timeS);
        Waveforms.add(valuesUv, alphaMap, gain * ALPHA_RMS_UV * alpha.next(timeS) * (unstable ? UNSTABLE_ALPHA : 1));
        if (unstable) {
            Waveforms.add(valuesUv, thetaMap, gain * UNSTABLE_THETA_RMS_UV * theta.next(timeS));
        }
    }
}
