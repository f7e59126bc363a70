package dev.brace.model.detector.quality;

import dev.brace.dsp.quality.FlatLineDetector;
import dev.brace.model.Model;

/**
 * Degrades a body sensor of which one channel keeps exactly the same value while the others move. The other channels
 * still find some slips, so the input is not suspended.
 */
final class StuckChannelCheck implements BodySensorCheck {
    /** This is two seconds of the calibration's movement, which is longer than a foot is off its plate. */
    private static final double MAX_MOVEMENT = 2 * Model.RATE_HZ;

    private final float[] calibrationRms;
    private final InputLimitations limitations;
    private final FlatLineDetector lines;

    /** This is how much the sensor has moved since each channel last changed. */
    private final double[] movement;

    StuckChannelCheck(float[] calibrationRms, InputLimitations limitations) {
        this.calibrationRms = calibrationRms;
        this.limitations = limitations;
        lines = new FlatLineDetector(calibrationRms.length);
        movement = new double[calibrationRms.length];
    }

    @Override
    public void push(double[] filtered, double[] unfiltered) {
        lines.push(unfiltered);
        double power = 0;
        for (int c = 0; c < movement.length; c++) {
            double relative = lines.repeats(c) == 0 && calibrationRms[c] > 0 ? filtered[c] / calibrationRms[c] : 0;
            power = Math.max(power, relative * relative);
        }
        for (int c = 0; c < movement.length; c++) {
            // A sample counts for at most 1, so that a channel which rails during a fall is not stuck.
            movement[c] = lines.repeats(c) > 0 && calibrationRms[c] > 0 ? movement[c] + Math.min(power, 1) : 0;
            limitations.setStuck(c, movement[c] > MAX_MOVEMENT);
        }
    }
}
