package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Simulates an IMU on the right ankle. Its x axis points forwards, y to the left and z up the shank. */
final class SimulatedAnkleImu implements SimulatedSensor {
    static final StreamSpec SPEC = new StreamSpec(
            "Simulated IMU",
            "IMU",
            100,
            Stream.concat(
                            Stream.of("acc_x", "acc_y", "acc_z")
                                    .map(label -> new Channel(label, "Accelerometer", "m/s^2")),
                            Stream.of("gyro_x", "gyro_y", "gyro_z")
                                    .map(label -> new Channel(label, "Gyroscope", "deg/s")))
                    .toList());

    private static final double GRAVITY = 9.81;
    /**
     * This array holds each channel's response to a slip or knock of the usual size. The next one holds each channel's
     * noise.
     */
    private static final double[] PERTURBATION_BY_CHANNEL = {28, 6, 10, 50, -220, 40};

    private static final double[] NOISE_SD_BY_CHANNEL = {0.15, 0.15, 0.15, 1.5, 1.5, 1.5};
    /** The noise is lower while the belt is stopped, because nothing vibrates. */
    private static final double STANDING_NOISE_FACTOR = 1.0 / 3;

    private final ActivitySchedule schedule;
    private final StepGenerator gait;
    private final SplittableRandom random;
    private final double briskness;

    SimulatedAnkleImu(SimulationSettings settings) {
        schedule = new ActivitySchedule(settings);
        gait = new StepGenerator(settings, schedule);
        random = settings.runRandom("imu");
        briskness = settings.personRandom("briskness").nextDouble(0.85, 1.15);
    }

    @Override
    public void fillSample(double timeS, double[] values) {
        List<StepGenerator.Step> steps = gait.stepsAt(timeS);
        double movementScale = briskness * schedule.movementSize(timeS);
        setSwingSignal(steps.get(steps.size() - 1), timeS, movementScale, values);
        for (StepGenerator.Step step : steps) {
            double sinceOnsetS = timeS - step.onsetS();
            double impact = movementScale
                    * step.size()
                    * (step.right() ? 1 : 0.15)
                    * Waveforms.dampedSine(sinceOnsetS, 14, 0.05);
            values[0] -= 5 * impact;
            values[2] += 8 * impact;
            StepGenerator.Slip slip = step.slip();
            if (slip != null) {
                // The foot is pulled forwards, stops, and is set down again.
                double pull = Waveforms.dampedSine(sinceOnsetS, 5, 0.14)
                        + 0.3 * Waveforms.dampedSine(sinceOnsetS - 0.4, 3, 0.2);
                Waveforms.addScaled(values, PERTURBATION_BY_CHANNEL, slip.size() * pull);
            }
            StepGenerator.Knock knock = step.knock();
            if (knock != null) {
                double shake = knock.size() * Waveforms.dampedSine(timeS - knock.timeS(), 6 + 2 * knock.angle(), 0.1);
                Waveforms.addScaled(values, PERTURBATION_BY_CHANNEL, shake);
                values[1] += 8 * knock.angle() * shake;
            }
        }
        double noiseFactor = Waveforms.blend(STANDING_NOISE_FACTOR, 1, schedule.walkingShare(timeS));
        for (int i = 0; i < values.length; i++) {
            values[i] += noiseFactor * NOISE_SD_BY_CHANNEL[i] * random.nextGaussian();
        }
    }

    /** The shank rolls slowly over the planted foot, then swings forwards in the last 40 % of the stride. */
    private static void setSwingSignal(StepGenerator.Step step, double timeS, double movementScale, double[] values) {
        double stride = ((timeS - step.onsetS()) / step.durationS() + (step.right() ? 0 : 1)) / 2;
        double size = movementScale * step.size();
        double swing = size * Waveforms.pulse(stride - 0.6, 0.4);
        double push = size * Waveforms.pulse(stride - 0.5, 0.2);
        double sway = movementScale * Math.sin(2 * Math.PI * stride);
        values[0] = 5 * push - 6 * size * Waveforms.pulse(stride - 0.82, 0.18) + 1.5 * sway;
        values[1] = 0.8 * sway + 1.2 * swing;
        values[2] = GRAVITY + 3.5 * push - 2.5 * swing;
        values[3] = 20 * sway;
        values[4] = 50 * movementScale + 80 * push - 290 * swing;
        values[5] = 35 * swing - 7 * movementScale - 15 * sway;
    }
}
