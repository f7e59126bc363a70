package dev.brace.app.simulator;

import java.util.List;
import java.util.SplittableRandom;

/** What electrodes pick up besides the brain: blinks, muscle, the jolt of each step, hum, offsets and noise. */
final class EegArtefacts {
    private static final double BLINK_UV = 130;
    private static final double MUSCLE_UV = 20;
    private static final double STEP_UV = 6;
    private static final double NOISE_UV = 1.5;
    private static final double OFFSET_UV = 5000;

    private final SplittableRandom random;
    private final double mainsHz;
    private final Episodes blinks;
    private final Episodes clenches;
    private final double[] blinkMap;
    private final double[] muscleMap;
    private final double[] stepUv;
    private final double[] humUv;
    private final double[] offsetUv;
    private final double[] lastMuscle;

    EegArtefacts(SimulationSettings walk, ElectrodeCap cap) {
        random = walk.chance("artefacts");
        mainsHz = walk.eeg().mainsHz();
        blinks = new Episodes(walk.chance("blinks"), 4, 0.35);
        clenches = new Episodes(walk.chance("muscle"), 25, 0.9);
        blinkMap = cap.map(0, 90, 38);
        muscleMap = cap.map(-80, 0, 35);
        Waveforms.add(muscleMap, cap.map(80, 0, 35), 1);
        int channels = blinkMap.length;
        stepUv = walk.trait("cap")
                .doubles(channels, -0.5 * STEP_UV, 1.5 * STEP_UV)
                .toArray();
        humUv = walk.trait("hum").doubles(channels, 1, 6).toArray();
        offsetUv = random.doubles(channels, -OFFSET_UV, OFFSET_UV).toArray();
        lastMuscle = new double[channels];
    }

    /** To be called once for each sample, in order. */
    void addTo(double[] valuesUv, double timeS, List<StepGenerator.Step> steps) {
        double jolt = 0;
        for (StepGenerator.Step step : steps) {
            jolt += step.size() * Waveforms.ring(timeS - step.onsetS(), 5, 0.12);
        }
        Waveforms.add(valuesUv, stepUv, jolt);
        Waveforms.add(valuesUv, blinkMap, BLINK_UV * blinks.at(timeS));
        Waveforms.add(valuesUv, humUv, Math.sin(2 * Math.PI * mainsHz * timeS));
        double clench = MUSCLE_UV * clenches.at(timeS);
        for (int i = 0; i < valuesUv.length; i++) {
            valuesUv[i] += offsetUv[i] + NOISE_UV * random.nextGaussian();
            if (clench > 0) {
                // Differences of white noise, since muscle has little power at low frequencies.
                double muscle = random.nextGaussian();
                valuesUv[i] += clench * muscleMap[i] * (muscle - lastMuscle[i]);
                lastMuscle[i] = muscle;
            }
        }
    }

    /** Pulses of varying size and length, at random times. */
    private static final class Episodes {
        private final SplittableRandom random;
        private final double meanGapS;
        private final double meanLengthS;
        private double startS;
        private double lengthS;
        private double size;

        Episodes(SplittableRandom random, double meanGapS, double meanLengthS) {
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
