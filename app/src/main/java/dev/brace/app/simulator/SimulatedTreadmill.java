package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Simulates the vertical force on the left and right belts of a split-belt treadmill. */
final class SimulatedTreadmill implements SimulatedSensor {
    static final StreamSpec SPEC = new StreamSpec(
            "Simulated belts",
            "Force",
            100,
            List.of(new Channel("Fz1", "ForceZ", "N"), new Channel("Fz2", "ForceZ", "N")));

    /** A foot is down for 62 % of a stride, which is two steps. */
    private static final double STANCE_STEPS = 1.24;
    /** The third harmonic makes the two force peaks of landing and pushing off. */
    private static final double THIRD_HARMONIC = 0.28;

    private static final double NOISE_N = 3;
    private static final double STANDING_NOISE_N = 2;
    /** Sway moves this share of the weight, as an RMS, from one foot to the other. */
    private static final double SWAY_SHARE = 0.015;

    private final ActivitySchedule schedule;
    private final StepGenerator gait;
    private final SplittableRandom random;
    private final double weightN;
    private final SmoothNoise sway;

    SimulatedTreadmill(SimulationSettings settings) {
        schedule = new ActivitySchedule(settings);
        gait = new StepGenerator(settings, schedule);
        random = settings.runRandom("belts");
        weightN = settings.personRandom("weight").nextDouble(550, 850);
        sway = new SmoothNoise(settings.runRandom("standing sway"), 0.1, 1, SWAY_SHARE);
    }

    @Override
    public void fillSample(double timeS, double[] forcesN) {
        Arrays.fill(forcesN, 0);
        double harmonic = THIRD_HARMONIC * schedule.pace(timeS);
        // This scale makes the two feet together carry the body's weight on average, at any pace.
        double loadScale = Math.PI / (2 * STANCE_STEPS * (1 + harmonic / 3));
        double unloading = 0;
        double recoveryLoading = 0;
        for (StepGenerator.Step step : gait.stepsAt(timeS)) {
            double sinceOnsetS = timeS - step.onsetS();
            double angle = Math.PI * Math.min(1, sinceOnsetS / (STANCE_STEPS * step.durationS()));
            double load = loadScale * (Math.sin(angle) + harmonic * step.size() * Math.sin(3 * angle));
            forcesN[step.right() ? 1 : 0] += weightN * load * Math.sqrt(Math.sqrt(step.size()));
            StepGenerator.Slip slip = step.slip();
            if (slip != null) {
                unloading = 0.45 * slip.size() * Waveforms.pulse(sinceOnsetS, 0.35);
                recoveryLoading = 0.35 * slip.size() * Waveforms.pulse(sinceOnsetS - 0.5, 0.4);
            }
        }
        double walking = schedule.walkingShare(timeS);
        double leftShare = 0.5 + sway.at(timeS);
        // A person who stands has both feet down, so the left one at once takes over some of what the right one loses.
        forcesN[0] = Waveforms.blend(weightN * (leftShare + 0.3 * unloading), forcesN[0], walking);
        forcesN[1] = Waveforms.blend(weightN * (1 - leftShare), forcesN[1], walking);
        double noiseN = Waveforms.blend(STANDING_NOISE_N, NOISE_N, walking);
        // The slipping foot loses load, and the other then lands hard.
        forcesN[0] = forcesN[0] * (1 + recoveryLoading) + noiseN * random.nextGaussian();
        forcesN[1] = forcesN[1] * (1 - unloading) + noiseN * random.nextGaussian();
    }
}
