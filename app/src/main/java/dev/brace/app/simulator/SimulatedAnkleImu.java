package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.StreamSpec;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** An IMU on the right ankle: x points forwards, y to the left and z up the shank. */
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
    /** For each channel: what a slip or a knock of the usual size does to it, and its noise. */
    private static final double[] JERK = {28, 6, 10, 50, -220, 40};

    private static final double[] NOISE = {0.15, 0.15, 0.15, 1.5, 1.5, 1.5};

    private final StepGenerator gait;
    private final SplittableRandom random;
    private final double briskness;

    SimulatedAnkleImu(SimulationSettings walk) {
        gait = new StepGenerator(walk);
        random = walk.chance("imu");
        briskness = walk.trait("briskness").nextDouble(0.85, 1.15);
    }

    @Override
    public void measure(double timeS, double[] values) {
        List<StepGenerator.Step> steps = gait.at(timeS);
        swing(steps.get(steps.size() - 1), timeS, values);
        for (StepGenerator.Step step : steps) {
            double ageS = timeS - step.onsetS();
            double impact = briskness * step.size() * (step.right() ? 1 : 0.15) * Waveforms.ring(ageS, 14, 0.05);
            values[0] -= 5 * impact;
            values[2] += 8 * impact;
            StepGenerator.Slip slip = step.slip();
            if (slip != null) {
                // The foot is pulled forwards, stops, and is set down again.
                double pull = Waveforms.ring(ageS, 5, 0.14) + 0.3 * Waveforms.ring(ageS - 0.4, 3, 0.2);
                Waveforms.add(values, JERK, slip.size() * pull);
            }
            StepGenerator.Knock knock = step.knock();
            if (knock != null) {
                double shake = knock.size() * Waveforms.ring(timeS - knock.timeS(), 6 + 2 * knock.angle(), 0.1);
                Waveforms.add(values, JERK, shake);
                values[1] += 8 * knock.angle() * shake;
            }
        }
        for (int i = 0; i < values.length; i++) {
            values[i] += NOISE[i] * random.nextGaussian();
        }
    }

    /** The shank rolls slowly over the planted foot, then swings forwards in the last 40 % of the stride. */
    private void swing(StepGenerator.Step step, double timeS, double[] values) {
        double stride = ((timeS - step.onsetS()) / step.durationS() + (step.right() ? 0 : 1)) / 2;
        double size = briskness * step.size();
        double swing = size * Waveforms.pulse(stride - 0.6, 0.4);
        double push = size * Waveforms.pulse(stride - 0.5, 0.2);
        double sway = briskness * Math.sin(2 * Math.PI * stride);
        values[0] = 5 * push - 6 * size * Waveforms.pulse(stride - 0.82, 0.18) + 1.5 * sway;
        values[1] = 0.8 * sway + 1.2 * swing;
        values[2] = GRAVITY + 3.5 * push - 2.5 * swing;
        values[3] = 20 * sway;
        values[4] = 50 * briskness + 80 * push - 290 * swing;
        values[5] = 35 * swing - 7 * briskness - 15 * sway;
    }
}
