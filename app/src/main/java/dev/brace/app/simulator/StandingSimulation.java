package dev.brace.app.simulator;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Marker;
import dev.brace.dsp.signal.StreamSpec;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Someone who stands, sways and now and then lurches. The streams are the EEG, a force plate and a head IMU. */
public final class StandingSimulation extends SimulatedRecording {
    public static final String LURCH = "lurch";

    private static final StreamSpec PLATE = new StreamSpec(
            "Simulated plate",
            "Force",
            100,
            Stream.of("Fx", "Fy", "Fz", "Mx", "My", "Mz")
                    .map(label -> new Channel(label, "Force", label.startsWith("F") ? "N" : "Nm"))
                    .toList());
    private static final StreamSpec HEAD = new StreamSpec(
            "Simulated head IMU",
            "IMU",
            80,
            Stream.of("acc_x", "acc_y", "acc_z")
                    .map(label -> new Channel(label, "Acceleration", "m/s^2"))
                    .toList());

    private final boolean related;

    /**
     * The walk's mishaps play no part.
     *
     * @param related whether an N1 follows a short time to boundary, or comes at random
     */
    public StandingSimulation(SimulationSettings walk, boolean related) {
        super(
                walk,
                List.of(SimulatedEeg.spec(walk), PLATE, HEAD),
                new PostureModel(walk).onsetsS().mapToObj(s -> new Marker(s, LURCH)).toList());
        this.related = related;
    }

    @Override
    SimulatedSensor instrument(int stream) {
        return switch (stream) {
            case 0 -> SimulatedEeg.standing(walk, related);
            case 1 -> plate();
            default -> head();
        };
    }

    private SimulatedSensor plate() {
        PostureModel posture = new PostureModel(walk);
        SplittableRandom noise = walk.chance("plate");
        SmoothNoise sideways = new SmoothNoise(walk.chance("sideways"), 0.1, 1, 0.3);
        SmoothNoise shear = new SmoothNoise(walk.chance("shear"), 0.3, 3, 1.5);
        double weightN = walk.trait("weight").nextDouble(550, 850);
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

    private SimulatedSensor head() {
        PostureModel posture = new PostureModel(walk);
        SplittableRandom noise = walk.chance("head");
        SmoothNoise nodding = new SmoothNoise(walk.chance("nodding"), 0.3, 3, 0.06);
        return (timeS, values) -> {
            values[0] = 0.5 + nodding.at(timeS) - 0.02 * posture.swayCm(timeS) + 0.02 * noise.nextGaussian();
            values[1] = 0.02 * noise.nextGaussian();
            values[2] = 9.79 + 0.02 * noise.nextGaussian();
        };
    }
}
