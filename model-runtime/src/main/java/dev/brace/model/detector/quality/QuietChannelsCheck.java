package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;
import dev.brace.model.Input;
import dev.brace.model.Model;

/**
 * Degrades an IMU whose gyroscopes stay quiet while its accelerometers move, as when they send rad/s in place of deg/s.
 * Gravity shows an accelerometer's unit, but nothing else shows a gyroscope's.
 */
final class QuietGyroscopeCheck implements BodySensorCheck {
    /** This is a share of the calibration's RMS. Each stride passes it, and in rad/s even a slip seldom does. */
    private static final double QUIET_BELOW = 0.25;

    /** This many steps with an acceleration over the calibration's RMS take a few strides, and more than a knock. */
    private static final int MAX_MOVING_STEPS = Model.RATE_HZ;

    private final float[] calibrationRms;
    private final int[] gyroscopes;
    private final int[] accelerometers;
    private final InputLimitations limitations;
    private int movingSteps;

    QuietGyroscopeCheck(Input imu, InputLimitations limitations) {
        this.limitations = limitations;
        calibrationRms = imu.sizes();
        gyroscopes = Channel.rotationIndices(imu.source().channels());
        accelerometers = Channel.nonRotationIndices(imu.source().channels());
    }

    @Override
    public void push(double[] filtered, double[] unfiltered) {
        if (gyroscopes.length == 0 || anyOver(QUIET_BELOW, filtered, gyroscopes)) {
            movingSteps = 0;
        } else if (movingSteps < MAX_MOVING_STEPS && anyOver(1, filtered, accelerometers)) {
            movingSteps++;
        }
        limitations.set(DegradationCause.QUIET_GYROSCOPES, movingSteps == MAX_MOVING_STEPS);
    }

    private boolean anyOver(double shareOfRms, double[] filtered, int[] channels) {
        for (int c : channels) {
            if (Math.abs(filtered[c]) > shareOfRms * calibrationRms[c]) {
                return true;
            }
        }
        return false;
    }
}
