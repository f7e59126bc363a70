package dev.brace.model.training.fit;

import dev.brace.model.Input;
import dev.brace.model.Posture;
import dev.brace.model.training.dataset.ImuAxes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;

/**
 * The three channels of a network's window that hold one vector, such as an acceleration. Each axis has its own scale
 * there, so the vector is rotated in the sensor's units and then scaled again.
 *
 * @param means what was subtracted from each axis
 * @param gains what each axis was then multiplied by; 0 for one that never moved
 * @param compressed whether the result was compressed, as posture channels are
 */
record WindowVector(int[] channels, double[] means, double[] gains, boolean compressed) {
    /** Returns an IMU's filtered acceleration and, if it has one, its filtered angular rate. */
    static List<WindowVector> filtered(Input imu) {
        float[] rms = imu.sizes();
        return Stream.of(ImuAxes.accelerometers(imu.source()), ImuAxes.gyroscopes(imu.source()))
                .filter(axes -> axes.length > 0)
                .map(axes ->
                        new WindowVector(axes, each(axes, c -> 0), each(axes, c -> rms[c] > 0 ? 1 / rms[c] : 0), false))
                .toList();
    }

    /** Returns the upward direction and the unfiltered vectors, for a window that has every posture channel. */
    static List<WindowVector> of(Posture posture) {
        return Stream.of(
                        IntStream.range(0, Posture.AXES),
                        Arrays.stream(posture.accelerometers()).map(c -> Posture.DERIVED_CHANNELS + c),
                        Arrays.stream(posture.gyroscopes()).map(c -> Posture.DERIVED_CHANNELS + c))
                .map(IntStream::toArray)
                .filter(axes -> axes.length > 0)
                .map(axes -> new WindowVector(
                        Arrays.stream(axes)
                                .map(c -> posture.inputChannels() + c)
                                .toArray(),
                        each(axes, c -> posture.means()[c]),
                        each(axes, c -> posture.gains()[c]),
                        true))
                .toList();
    }

    /** Rotates the vector in the one step that starts at this index. */
    void rotate(float[] windows, int step, Rotation rotation) {
        double[] vector = new double[Posture.AXES];
        for (int axis = 0; axis < vector.length; axis++) {
            double value = windows[step + channels[axis]];
            double scaled = compressed ? Posture.expand(value) : value;
            vector[axis] = means[axis] + (gains[axis] > 0 ? scaled / gains[axis] : 0);
        }
        rotation.applyTo(vector, vector);
        for (int axis = 0; axis < vector.length; axis++) {
            double scaled = (vector[axis] - means[axis]) * gains[axis];
            windows[step + channels[axis]] = (float) (compressed ? Posture.compress(scaled) : scaled);
        }
    }

    private static double[] each(int[] axes, IntToDoubleFunction value) {
        return Arrays.stream(axes).mapToDouble(value).toArray();
    }
}
