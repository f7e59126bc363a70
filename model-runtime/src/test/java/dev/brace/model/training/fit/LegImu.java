package dev.brace.model.training.fit;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Activation;
import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import java.util.List;
import java.util.stream.Stream;

/** An accelerometer on a leg, with z upwards. Its score is the latest step's y, as a share of that axis's RMS. */
final class LegImu {
    static final float[] RMS = {4, 1, 2};
    static final float GRAVITY = 9.81f;
    static final double HIGH_PASS_HZ = 0.3;
    static final int WINDOW_SIZE = 3 * Model.WINDOW_STEPS;

    private LegImu() {}

    static Input input() {
        List<Channel> axes = Stream.of("acc_x", "acc_y", "acc_z")
                .map(label -> new Channel(label, "Accelerometer", "m/s^2"))
                .toList();
        float[] weights = new float[WINDOW_SIZE + 1];
        weights[WINDOW_SIZE - 2] = 1;
        return new Input(
                new ChannelSelection(
                        Sensor.IMU, "leg", false, axes, false, List.of(FilterSpec.highPass(1, HIGH_PASS_HZ))),
                RMS,
                ProjectionFitter.scaled(RMS, new int[] {0, 1, 2}, false),
                new Network(
                        new Shape(Model.WINDOW_STEPS, 3),
                        List.of(new Layer(
                                Layer.Kind.CONVOLUTION, Model.WINDOW_STEPS, 1, 1, Activation.LINEAR, weights))),
                new Input.EventWindows(20, 400),
                new CalibrationProfile(
                        null,
                        new CalibrationProfile.Mounting(new float[] {0, 0, GRAVITY}, 40, 4, null),
                        new float[0],
                        0,
                        0),
                null);
    }
}
