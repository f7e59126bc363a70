package dev.brace.app.simulator;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Simulates what electrodes pick up besides the brain: blinks, muscle, the movement artefact of each step, mains hum,
 * offsets and noise.
 */
final class EegArtefacts {
    private static final double BLINK_UV = 130;
    private static final double MUSCLE_UV = 20;
    private static final double STEP_UV = 6;
    private static final double NOISE_UV = 1.5;
    private static final double OFFSET_UV = 5000;

    private final SplittableRandom random;
    private final double mainsHz;
    private final RandomPulses blinks;
    private final RandomPulses muscleBursts;
    private final double[] blinkMap;
    private final double[] muscleMap;
    private final double[] stepUv;
    private final double[] humUv;
    private final double[] offsetUv;
    private final double[] previousMuscleNoise;

    EegArtefacts(SimulationSettings settings, ElectrodeCap cap) {
        random = settings.runRandom("artefacts");
        mainsHz = settings.eeg().mainsHz();
        blinks = new RandomPulses(settings.runRandom("blinks"), 4, 0.35);
        muscleBursts = new RandomPulses(settings.runRandom("muscle"), 25, 0.9);
        blinkMap = cap.sourceMap(0, 90, 38);
        muscleMap = cap.sourceMap(-80, 0, 35);
        Waveforms.addScaled(muscleMap, cap.sourceMap(80, 0, 35), 1);
        int channels = blinkMap.length;
        stepUv = settings.personRandom("cap")
                .doubles(channels, -0.5 * STEP_UV, 1.5 * STEP_UV)
                .toArray();
        humUv = settings.personRandom("hum").doubles(channels, 1, 6).toArray();
        offsetUv = random.doubles(channels, -OFFSET_UV, OFFSET_UV).toArray();
        previousMuscleNoise = new double[channels];
    }

    /** Adds the artefacts to one sample. Call it once for each sample, in order. */
    void addTo(double[] valuesUv, double timeS, List<StepGenerator.Step> steps, double movementSize) {
        double stepArtefact = 0;
        for (StepGenerator.Step step : steps) {
            stepArtefact += step.size() * Waveforms.dampedSine(timeS - step.onsetS(), 5, 0.12);
        }
        Waveforms.addScaled(valuesUv, stepUv, movementSize * stepArtefact);
        Waveforms.addScaled(valuesUv, blinkMap, BLINK_UV * blinks.at(timeS));
        Waveforms.addScaled(valuesUv, humUv, Math.sin(2 * Math.PI * mainsHz * timeS));
        double muscleUv = MUSCLE_UV * muscleBursts.at(timeS);
        for (int i = 0; i < valuesUv.length; i++) {
            valuesUv[i] += offsetUv[i] + NOISE_UV * random.nextGaussian();
            if (muscleUv > 0) {
                // White noise is differenced, because muscle activity has little power at low frequencies.
                double muscle = random.nextGaussian();
                valuesUv[i] += muscleUv * muscleMap[i] * (muscle - previousMuscleNoise[i]);
                previousMuscleNoise[i] = muscle;
            }
        }
    }

    /** Generates pulses of varying size and length, at random times. */
    private static final class RandomPulses {
        private final SplittableRandom random;
        private final double meanGapS;
        private final double meanLengthS;
        private double startS;
        private double lengthS;
        private double size;

        RandomPulses(SplittableRandom random, double meanGapS, double meanLengthS) {
            this.random = random;
            this.meanGapS = meanGapS;
            this.meanLengthS = meanLengthS;
        }

        double at(double timeS) {
            while (timeS >= startS + lengthS) {
                startS += lengthS + meanGapS * random.nextExponential();
                lengthS = meanLengthS * random.nextDouble(0.7, 1.3);
                size = random.nextDouble(0.6, 1.4);
            }
            return size * Waveforms.pulse(timeS - startS, lengthS);
        }
    }
}
