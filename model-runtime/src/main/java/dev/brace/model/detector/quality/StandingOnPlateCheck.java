package dev.brace.model.detector.quality;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Input;
import dev.brace.model.Model;

/**
 * Degrades a force plate that was calibrated on walking while the person stands. A slip then changes the forces no more
 * than starting to walk does, so the network misses it.
 */
final class StandingOnPlateCheck implements BodySensorCheck {
    /** This is a share of the calibration's RMS, which every step passes. */
    private static final double STILL_BELOW = 0.6;

    /** The calibration's RMS as a share of the load is under this if it was of standing. */
    private static final double MIN_WALKING_SHARE = 0.1;

    /** That share is over this if the plate has lost its load, which {@link PlateLoadCheck} reports. */
    private static final double MAX_WALKING_SHARE = 1.5;

    private static final int HOLD_STEPS = Model.RATE_HZ;

    private final int[] vertical;
    private final double calibrationRms;
    private final InputLimitations limitations;
    private int stillSteps;

    StandingOnPlateCheck(Input plate, InputLimitations limitations) {
        this.limitations = limitations;
        vertical = PlateLoadCheck.verticalChannels(plate.source());
        calibrationRms = PlateLoadCheck.load(RowMatrices.toDoubles(plate.sizes()), vertical);
    }

    @Override
    public void push(double[] filtered, double[] unfiltered) {
        double load = PlateLoadCheck.load(unfiltered, vertical);
        boolean still = calibrationRms > MIN_WALKING_SHARE * load
                && calibrationRms < MAX_WALKING_SHARE * load
                && PlateLoadCheck.load(filtered, vertical) < STILL_BELOW * calibrationRms;
        stillSteps = still ? Math.min(stillSteps + 1, HOLD_STEPS) : 0;
        limitations.set(DegradationCause.STANDING, stillSteps == HOLD_STEPS);
    }
}
