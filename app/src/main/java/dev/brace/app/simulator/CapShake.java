package dev.brace.app.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Simulates the artefact of a cap that a slip or a knock has jolted. The cap is a mass on elastic skin, so it rings,
 * forwards and sideways, each at its own frequency. An electrode's voltage follows its movement over the skin.
 */
final class CapShake {
    private static final double DECAY_S = 0.15;
    /** The ringing has died away after this time. */
    private static final double DURATION_S = 10 * DECAY_S;

    /** Describes one direction in which the cap rings. */
    private record Mode(double hz, double[] map) {}

    /** Describes the ringing of one mode after one jolt, with an onset and a size for each electrode. */
    private record Ringing(double hz, double[] onsetsS, double[] sizesUv) {}

    private final double peakUv;
    private final SplittableRandom random;
    private final double delayS;
    private final Mode forwards;
    private final Mode sideways;
    private final List<Ringing> ringings = new ArrayList<>();
    private double lastStepS = Double.NEGATIVE_INFINITY;

    CapShake(SimulationSettings settings, ElectrodeCap cap) {
        peakUv = settings.conditions().capShakeUv();
        random = settings.runRandom("cap shake");
        SplittableRandom personRandom = settings.personRandom("cap resonance");
        // The jolt takes this long to travel through the body.
        delayS = personRandom.nextDouble(0.025, 0.045);
        forwards = new Mode(personRandom.nextDouble(5, 8), cap.movementMap(personRandom));
        sideways = new Mode(personRandom.nextDouble(8, 12), cap.movementMap(personRandom));
    }

    /** Adds the artefact to one sample. Call it once for each sample, in order. */
    void addTo(double[] valuesUv, double timeS, List<StepGenerator.Step> steps) {
        StepGenerator.Step step = steps.get(steps.size() - 1);
        if (peakUv > 0 && step.onsetS() > lastStepS) {
            lastStepS = step.onsetS();
            ringings.removeIf(ringing -> ringing.onsetsS[0] + DURATION_S < timeS);
            StepGenerator.Slip slip = step.slip();
            if (slip != null) {
                jolt(step.onsetS(), slip.size(), 0.3 * random.nextGaussian());
            }
            StepGenerator.Knock knock = step.knock();
            if (knock != null) {
                jolt(knock.timeS(), knock.size(), knock.angle());
            }
        }
        for (Ringing ringing : ringings) {
            for (int i = 0; i < valuesUv.length; i++) {
                valuesUv[i] +=
                        ringing.sizesUv[i] * Waveforms.dampedSine(timeS - ringing.onsetsS[i], ringing.hz, DECAY_S);
            }
        }
    }

    /** Starts both modes. The direction is in radians from straight ahead. */
    private void jolt(double timeS, double size, double direction) {
        double onsetS = timeS + delayS + random.nextDouble(-0.005, 0.005);
        ringings.add(ring(forwards, onsetS, size * Math.cos(direction)));
        ringings.add(ring(sideways, onsetS, size * Math.sin(direction)));
    }

    private Ringing ring(Mode mode, double onsetS, double size) {
        double hz = mode.hz * random.nextDouble(0.9, 1.1);
        double firstPeak = Waveforms.dampedSine(0.25 / hz, hz, DECAY_S);
        double[] onsetsS = new double[mode.map.length];
        double[] sizesUv = new double[mode.map.length];
        for (int i = 0; i < sizesUv.length; i++) {
            // Each electrode sticks and slides in its own way, so no fixed spatial filter removes all of the artefact.
            onsetsS[i] = onsetS + random.nextDouble(0.01);
            sizesUv[i] = peakUv / firstPeak * size * mode.map[i] * (1 + 0.25 * random.nextGaussian());
        }
        return new Ringing(hz, onsetsS, sizesUv);
    }
}
