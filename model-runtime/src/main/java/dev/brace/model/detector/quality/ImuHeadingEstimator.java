package dev.brace.model.detector.quality;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.Model;
import dev.brace.model.Posture;

/**
 * Follows which way an IMU faces, which gravity does not show. In walking, the body speeds up and slows down in a fixed
 * phase with its rise and fall. So the horizontal acceleration times an earlier vertical one has a mean with a fixed
 * direction on the body, and that direction turns with the sensor. It does not allocate.
 */
public final class ImuHeadingEstimator {
    /** Several lags are used, because the phase depends on where the IMU is worn and on the speed. */
    private static final int LAGS = CalibrationProfile.Heading.LAGS;

    private static final int STEPS_BETWEEN_LAGS = Model.RATE_HZ / 20;

    private static final double MEMORY_STEPS = 3 * Model.RATE_HZ;

    /** An acceleration counts in full only when it is well over this share of the calibration's RMS. */
    private static final double QUIET_SHARE = 0.25;

    /** Products under this share of the reference's show no direction, as at the start or in an unknown activity. */
    private static final double MIN_MATCH = 0.4;

    private final int[] axes;
    private final double quietPower;
    private final double[] up = new double[Posture.AXES];
    private final double[] acceleration = new double[Posture.AXES];
    private final double[] verticals = new double[(LAGS - 1) * STEPS_BETWEEN_LAGS + 1];
    private final double[] products = new double[LAGS * Posture.AXES];

    /** The axes are the positions of three accelerometers, whose calibration means are gravity. */
    public ImuHeadingEstimator(int[] axes, float[] means, float[] calibrationRms) {
        this.axes = axes;
        double gravity = 0;
        double power = 0;
        for (int c : axes) {
            gravity = Math.hypot(gravity, means[c]);
            power += calibrationRms[c] * calibrationRms[c];
        }
        for (int i = 0; i < up.length; i++) {
            up[i] = means[axes[i]] / gravity;
        }
        quietPower = QUIET_SHARE * QUIET_SHARE * power;
    }

    /** Takes one conditioned sample. A jolt counts no more than a step does, and standing still changes little. */
    public void push(double[] filtered) {
        double power = 0;
        for (int c : axes) {
            power += filtered[c] * filtered[c];
        }
        double size = Math.sqrt(power + quietPower);
        for (int i = 0; i < up.length; i++) {
            acceleration[i] = filtered[axes[i]] / size;
        }
        double vertical = RowMatrices.dot(acceleration, up);
        System.arraycopy(verticals, 0, verticals, 1, verticals.length - 1);
        verticals[0] = vertical;
        double weight = power / (power + quietPower);
        for (int p = 0; p < products.length; p++) {
            double horizontal = acceleration[p % Posture.AXES] - vertical * up[p % Posture.AXES];
            double earlier = verticals[p / Posture.AXES * STEPS_BETWEEN_LAGS];
            products[p] += (horizontal * earlier - weight * products[p]) / MEMORY_STEPS;
        }
    }

    /** Returns the recent mean products, in an array that is reused. */
    public double[] products() {
        return products;
    }

    /** Returns the turn about the upward direction since the reference products, or 0 if none can be seen. */
    public double turnDegrees(float[] reference) {
        double along = 0;
        double across = 0;
        double squares = 0;
        for (int at = 0; at < products.length; at += Posture.AXES) {
            for (int i = 0; i < Posture.AXES; i++) {
                int j = at + (i + 1) % Posture.AXES;
                int k = at + (i + 2) % Posture.AXES;
                along += reference[j] * products[j];
                across += up[i] * (reference[j] * products[k] - reference[k] * products[j]);
                squares += reference[j] * reference[j];
            }
        }
        double match = Math.sqrt(along * along + across * across);
        return match > MIN_MATCH * squares ? Math.toDegrees(Math.acos(along / match)) : 0;
    }
}
