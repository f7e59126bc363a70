package dev.brace.model.training.fit;

import dev.brace.model.Input;
import dev.brace.model.training.dataset.ImuAxes;
import java.util.Arrays;
import java.util.stream.Stream;

/** How an IMU is worn, judged by the RMS of its axes. This decides how training prepares it for faults. */
enum ImuPlacement {
    /** One axis lies across the plane in which a leg swings. The detector suspends such an IMU after most turns. */
    ALIGNED_ON_LEG,

    /** It rotates slowly, and its axes move about equally. The direction of a fall shows the fall early. */
    TRUNK,

    /** It rotates fast. Its axes move about equally, so the detector may never notice a turn. */
    UNALIGNED_ON_LIMB,

    /** Its axes move about equally, and it has no gyroscope to tell the trunk from a limb. */
    UNKNOWN;

    private static final double MIN_ALIGNED_RMS_RATIO = 3;

    /** In walking, the angular rate has an RMS of about 40 deg/s at the waist, and 100 deg/s or more at the shank. */
    private static final double MAX_TRUNK_DEGREES_PER_S = 70;

    static ImuPlacement of(Input imu) {
        return of(rms(imu, ImuAxes.accelerometers(imu.source())), rms(imu, ImuAxes.gyroscopes(imu.source())));
    }

    /** Takes each axis's RMS. The angular rate is in deg/s, and is empty if the IMU has no gyroscope. */
    static ImuPlacement of(double[] acceleration, double[] angularRate) {
        if (Stream.of(acceleration, angularRate)
                .map(axes -> Arrays.stream(axes).summaryStatistics())
                .anyMatch(axes -> axes.getMax() > MIN_ALIGNED_RMS_RATIO * axes.getMin())) {
            return ALIGNED_ON_LEG;
        }
        if (angularRate.length == 0) {
            return UNKNOWN;
        }
        double degreesPerS =
                Math.sqrt(Arrays.stream(angularRate).map(axis -> axis * axis).sum());
        return degreesPerS < MAX_TRUNK_DEGREES_PER_S ? TRUNK : UNALIGNED_ON_LIMB;
    }

    boolean isLimb() {
        return this == ALIGNED_ON_LEG || this == UNALIGNED_ON_LIMB;
    }

    private static double[] rms(Input imu, int[] axes) {
        return Arrays.stream(axes).mapToDouble(c -> imu.sizes()[c]).toArray();
    }
}
