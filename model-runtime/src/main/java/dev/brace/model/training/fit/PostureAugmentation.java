package dev.brace.model.training.fit;

import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.Posture;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.RotationOrder;

/**
 * Mirrors half of the windows from left to right, because a fall to one side stands for one to the other. It also tilts
 * the sensor a little, and gives the window a random gain and each channel a further gain and an offset, because the
 * next person moves and wears the sensor differently.
 */
final class PostureAugmentation implements WindowAugmentation {
    /** A gain's spread is in natural-log units, and the offset's in the baseline's standard deviations. */
    private static final double WINDOW_GAIN_SPREAD = 0.15;

    private static final double CHANNEL_GAIN_SPREAD = 0.2;

    private static final double OFFSET_SPREAD = 0.2;

    /** The sensor is rotated about each of its axes by an angle with this standard deviation. */
    private static final double TILT_SPREAD = Math.toRadians(12);

    /** In daily life the trunk leans at least this many times further forwards and back than sideways. */
    private static final double MIN_LEAN_RATIO = 1.2;

    private final int channels;
    private final BitSet mirrored;
    private final List<WindowVector> vectors;
    private final Random random;

    /** The windows hold the IMU's filtered channels, and then the posture channels. */
    PostureAugmentation(Input imu, Posture posture, Random random) {
        this.random = random;
        channels = posture.inputChannels() + posture.channels();
        mirrored = mirroredChannels(posture);
        vectors = Stream.concat(WindowVector.filtered(imu).stream(), WindowVector.of(posture).stream())
                .toList();
    }

    @Override
    public void vary(float[] windows, int slot, boolean event, int baselineStep) {
        int size = Model.WINDOW_STEPS * channels;
        Rotation tilt = new Rotation(
                RotationOrder.XYZ,
                RotationConvention.VECTOR_OPERATOR,
                random.nextGaussian(0, TILT_SPREAD),
                random.nextGaussian(0, TILT_SPREAD),
                random.nextGaussian(0, TILT_SPREAD));
        for (int step = slot * size; step < (slot + 1) * size; step += channels) {
            for (WindowVector vector : vectors) {
                vector.rotate(windows, step, tilt);
            }
        }
        boolean mirrors = random.nextBoolean();
        double logGain = WINDOW_GAIN_SPREAD * random.nextGaussian();
        for (int c = 0; c < channels; c++) {
            float gain = (float) Math.exp(logGain + CHANNEL_GAIN_SPREAD * random.nextGaussian())
                    * (mirrors && mirrored.get(c) ? -1 : 1);
            float offset = (float) (OFFSET_SPREAD * random.nextGaussian());
            for (int i = slot * size + c; i < (slot + 1) * size; i += channels) {
                windows[i] = gain * windows[i] + offset;
            }
        }
    }

    /** A mirror reverses the directions along the sideways axis, and the rotations about the other two. */
    static BitSet mirroredChannels(Posture posture) {
        BitSet mirrored = new BitSet();
        int filtered = posture.inputChannels();
        sidewaysAxis(posture).ifPresent(sideways -> {
            mirrored.set(filtered + sideways);
            IntStream.concat(
                            IntStream.of(posture.accelerometers()[sideways]),
                            IntStream.range(0, posture.gyroscopes().length)
                                    .filter(axis -> axis != sideways)
                                    .map(axis -> posture.gyroscopes()[axis]))
                    .forEach(c -> {
                        mirrored.set(c);
                        mirrored.set(filtered + Posture.DERIVED_CHANNELS + c);
                    });
        });
        return mirrored;
    }

    /**
     * Returns the horizontal axis along which the upward direction varies least. If the two differ little, the sensor
     * may be worn at an angle, and there is none.
     */
    private static OptionalInt sidewaysAxis(Posture posture) {
        int vertical = IntStream.range(0, Posture.AXES)
                .reduce((a, b) -> Math.abs(posture.means()[b]) > Math.abs(posture.means()[a]) ? b : a)
                .orElseThrow();
        return IntStream.range(0, Posture.AXES)
                .filter(axis -> axis != vertical)
                .filter(axis ->
                        posture.gains()[axis] > MIN_LEAN_RATIO * posture.gains()[Posture.AXES - vertical - axis])
                .findFirst();
    }
}
