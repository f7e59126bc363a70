package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.StreamSpec;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Simulates a person who stands, sways and sometimes lurches. The streams are the EEG, a force plate and a head IMU.
 */
public final class StandingSimulation extends SimulatedRecording {
    public static final String LURCH = "lurch";

    private static final StreamSpec PLATE_SPEC = new StreamSpec(
            "Simulated plate",
            "Force",
            100,
            Stream.of("Fx", "Fy", "Fz", "Mx", "My", "Mz")
                    .map(label -> new Channel(label, "Force", label.startsWith("F") ? "N" : "Nm"))
                    .toList());
    private static final StreamSpec HEAD_IMU_SPEC = new StreamSpec(
            "Simulated head IMU",
            "IMU",
            80,
            Stream.of("acc_x", "acc_y", "acc_z")
                    .map(label -> new Channel(label, "Acceleration", "m/s^2"))
                    .toList());

    private final boolean n1FollowsSway;

    /**
     * Creates the simulation. The settings for slips, knocks, activities and cap shaking are ignored.
     *
     * @param n1FollowsSway whether an N1 follows a short time to boundary, instead of coming at random
     */
    public StandingSimulation(SimulationSettings settings, boolean n1FollowsSway) {
        super(
                settings,
                List.of(SimulatedEeg.spec(settings), PLATE_SPEC, HEAD_IMU_SPEC),
                new PostureModel(settings)
                        .lurchOnsetsS()
                        .mapToObj(s -> new Marker(s, LURCH))
                        .toList());
        this.n1FollowsSway = n1FollowsSway;
    }

    @Override
    SimulatedSensor createSensor(int stream) {
        return switch (stream) {
            case 0 -> SimulatedEeg.standing(settings, n1FollowsSway);
            case 1 -> forcePlate();
            default -> headImu();
        };
    }

    private SimulatedSensor forcePlate() {
        PostureModel posture = new PostureModel(settings);
        SplittableRandom noise = settings.runRandom("plate");
        SmoothNoise sideways = new SmoothNoise(settings.runRandom("sideways"), 0.1, 1, 0.3);
        SmoothNoise shear = new SmoothNoise(settings.runRandom("shear"), 0.3, 3, 1.5);
        double weightN = settings.personRandom("weight").nextDouble(550, 850);
        return (timeS, values) -> {
            values[0] = shear.at(timeS) - 0.001 * weightN * posture.swayCm(timeS);
            values[1] = 0;
            values[2] = weightN;
            values[3] = weightN * sideways.at(timeS) / 100;
            values[4] = -weightN * posture.copCm(timeS) / 100;
            values[5] = 0;
            for (int c = 0; c < values.length; c++) {
                values[c] += (c < 3 ? 0.3 : 0.03) * noise.nextGaussian();
            }
        };
    }

    private SimulatedSensor headImu() {
        PostureModel posture = new PostureModel(settings);
        SplittableRandom noise = settings.runRandom("head");
        SmoothNoise nodding = new SmoothNoise(settings.runRandom("nodding"), 0.3, 3, 0.06);
        return (timeS, values) -> {
            values[0] = 0.5 + nodding.at(timeS) - 0.02 * posture.swayCm(timeS) + 0.02 * noise.nextGaussian();
            values[1] = 0.02 * noise.nextGaussian();
            values[2] = 9.79 + 0.02 * noise.nextGaussian();
        };
    }
}
