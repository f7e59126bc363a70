package dev.brace.model.training.fit;

import dev.brace.model.CalibrationProfile;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.training.dataset.ImuAxes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * Turns an IMU's windows about the upward direction, as when its strap slides round the leg. Gravity does not show such
 * a turn, so the detector needs seconds to notice it. A network that has seen turned walking raises no alert meanwhile.
 *
 * @param channels how many channels a window has
 */
record ImuWindowRotator(Vector3D up, List<WindowVector> vectors, int channels) {
    /** An IMU that is worn back to front keeps each channel's RMS, so the detector never notices that turn. */
    private static final double BACK_TO_FRONT_SHARE = 0.5;

    private static final double BACK_TO_FRONT_SPREAD = Math.toRadians(5);

    /** A leg swings in one plane, so one axis has many times the RMS of another. On the trunk they are alike. */
    private static final double MIN_RMS_RATIO = 3;

    /**
     * Returns null unless the input is an IMU with gravity in its signal, whose axes move very unequally. Any other
     * would gain little, and would lose the direction of a fall.
     */
    static @Nullable ImuWindowRotator of(Input input) {
        CalibrationProfile.Mounting mounting = input.profile().mounting();
        int[] accelerometers = ImuAxes.accelerometersOrNone(input.source());
        float[] rms = input.sizes();
        if (mounting == null || accelerometers.length == 0 || input.projection().outputs() != rms.length) {
            return null;
        }
        Vector3D gravity = vector(mounting.means(), accelerometers);
        List<WindowVector> vectors = WindowVector.filtered(input);
        boolean unequal = vectors.stream()
                .map(vector -> Arrays.stream(vector.channels())
                        .mapToDouble(c -> rms[c])
                        .summaryStatistics())
                .anyMatch(sizes -> sizes.getMax() > MIN_RMS_RATIO * sizes.getMin());
        return unequal && gravity.getNorm() > vector(rms, accelerometers).getNorm() / 2
                ? new ImuWindowRotator(gravity, vectors, input.network().input().channels())
                : null;
    }

    /**
     * Turns one window of a batch. In half of the windows, the turn comes within the window. An event is only ever put
     * back to front, because other turns suspend the IMU and would make a slip look like a knock from the side.
     */
    void apply(float[] windows, int slot, boolean event, Random random) {
        boolean backToFront = random.nextDouble() < BACK_TO_FRONT_SHARE;
        if (event && !backToFront) {
            return;
        }
        double angle =
                backToFront ? Math.PI + BACK_TO_FRONT_SPREAD * random.nextGaussian() : random.nextDouble(2 * Math.PI);
        Rotation turn = new Rotation(up, angle, RotationConvention.VECTOR_OPERATOR);
        int first = Math.max(0, random.nextInt(-Model.WINDOW_STEPS, Model.WINDOW_STEPS));
        for (int step = first; step < Model.WINDOW_STEPS; step++) {
            int at = (slot * Model.WINDOW_STEPS + step) * channels;
            vectors.forEach(vector -> vector.rotate(windows, at, turn));
        }
    }

    private static Vector3D vector(float[] values, int[] axes) {
        return new Vector3D(values[axes[0]], values[axes[1]], values[axes[2]]);
    }
}
