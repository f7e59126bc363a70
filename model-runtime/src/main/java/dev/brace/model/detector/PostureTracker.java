package dev.brace.model.detector;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Model;
import dev.brace.model.Posture;
import java.util.Arrays;

/**
 * Computes an IMU's {@link Posture} channels without allocating. A complementary filter follows the upward direction,
 * and the movement is split along it and across it, so that most channels do not depend on how the sensor's axes point.
 */
public final class PostureTracker {
    /** The gyroscope turns the estimate of gravity at once, and the accelerometer corrects it over this many steps. */
    public static final int GRAVITY_MEMORY_STEPS = Model.RATE_HZ;

    /** A leaky integral over about the time that a fall takes gives a speed or an angle that cannot drift. */
    public static final int FALL_MEMORY_STEPS = Model.RATE_HZ / 2;

    /** The horizontal speed is forgotten sooner, because any error in the tilt leaks gravity into it. */
    public static final int HORIZONTAL_MEMORY_STEPS = 3 * Model.RATE_HZ / 10;

    public static final int ACTIVITY_MEMORY_STEPS = Model.RATE_HZ;

    private static final double RADIANS_PER_STEP = Math.toRadians(1) / Model.RATE_HZ;

    private final Posture posture;
    private final double[] acceleration = new double[Posture.AXES];
    private final double[] rotation = new double[Posture.AXES];
    private final double[] gravity = new double[Posture.AXES];
    private final double[] up = new double[Posture.AXES];
    private final double[] horizontalSpeed = new double[Posture.AXES];
    private final double[] recentTilt = new double[Posture.AXES];
    private final double[] channels;
    private final int[] picked;
    private double verticalSpeed;
    private double shaking;
    private double turning;

    public PostureTracker(Posture posture) {
        this.posture = posture;
        channels = new double[posture.means().length];
        picked = posture.picked();
    }

    /**
     * Takes an unfiltered sample, and returns the channels before scaling, in an array that is reused. A count of 0
     * resets the state.
     */
    public double[] push(double[] unfiltered, int samplesSinceReset) {
        if (samplesSinceReset == 0) {
            restart();
        }
        for (int axis = 0; axis < Posture.AXES; axis++) {
            acceleration[axis] = unfiltered[posture.accelerometers()[axis]];
            rotation[axis] = posture.gyroscopes().length == 0 ? 0 : unfiltered[posture.gyroscopes()[axis]];
        }
        followGravity(Math.min(samplesSinceReset + 1, GRAVITY_MEMORY_STEPS));
        shaking += (Math.abs(length(acceleration) - posture.gravity()) - shaking) / ACTIVITY_MEMORY_STEPS;
        turning += (length(rotation) - turning) / FALL_MEMORY_STEPS;
        double vertical = removeVertical(acceleration) - posture.gravity();
        removeVertical(rotation);
        verticalSpeed += (vertical - verticalSpeed) / FALL_MEMORY_STEPS;
        for (int axis = 0; axis < Posture.AXES; axis++) {
            horizontalSpeed[axis] += (acceleration[axis] - horizontalSpeed[axis]) / HORIZONTAL_MEMORY_STEPS;
            recentTilt[axis] += (rotation[axis] - recentTilt[axis]) / FALL_MEMORY_STEPS;
            channels[axis] = up[axis];
        }
        channels[3] = vertical;
        channels[4] = verticalSpeed;
        channels[5] = length(acceleration);
        channels[6] = length(horizontalSpeed);
        channels[7] = length(rotation);
        channels[8] = length(recentTilt);
        channels[9] = shaking;
        channels[10] = turning;
        System.arraycopy(unfiltered, 0, channels, Posture.DERIVED_CHANNELS, unfiltered.length);
        return channels;
    }

    /** Writes the latest channels as a network takes them. */
    void writeScaled(float[] into, int offset) {
        for (int i = 0; i < picked.length; i++) {
            int c = picked[i];
            double z = (channels[c] - posture.means()[c]) * posture.gains()[c];
            into[offset + i] = (float) (posture.trunkMotionOnly() ? z : Posture.compress(z));
        }
    }

    /** The memory grows from one step, so that the estimate starts as the mean of the first samples. */
    private void followGravity(int memorySteps) {
        double x = gravity[0];
        double y = gravity[1];
        double z = gravity[2];
        gravity[0] += RADIANS_PER_STEP * (y * rotation[2] - z * rotation[1]);
        gravity[1] += RADIANS_PER_STEP * (z * rotation[0] - x * rotation[2]);
        gravity[2] += RADIANS_PER_STEP * (x * rotation[1] - y * rotation[0]);
        // A step along the tangent lengthens the vector, and a fast spin would make it grow without limit.
        double turned = length(gravity);
        double kept = turned > 0 ? Math.sqrt(x * x + y * y + z * z) / turned : 0;
        for (int axis = 0; axis < Posture.AXES; axis++) {
            gravity[axis] *= kept;
            gravity[axis] += (acceleration[axis] - gravity[axis]) / memorySteps;
        }
        double size = length(gravity);
        for (int axis = 0; axis < Posture.AXES; axis++) {
            up[axis] = size > 0 ? gravity[axis] / size : 0;
        }
    }

    /** Leaves the horizontal part of a vector in it, and returns the upward part. */
    private double removeVertical(double[] vector) {
        double vertical = RowMatrices.dot(vector, up);
        RowMatrices.addScaled(vector, -vertical, up);
        return vertical;
    }

    private void restart() {
        Arrays.fill(gravity, 0);
        Arrays.fill(horizontalSpeed, 0);
        Arrays.fill(recentTilt, 0);
        verticalSpeed = 0;
        shaking = 0;
        turning = 0;
    }

    private static double length(double[] vector) {
        return Math.sqrt(RowMatrices.dot(vector, vector));
    }
}
