package dev.brace.model.detector.quality;

import dev.brace.model.CalibrationProfile;
import dev.brace.model.Model;

/**
 * Degrades an IMU that has turned about the upward direction. The input is not suspended, because it still finds most
 * slips, and because running after a calibration of walking looks like a half turn.
 */
final class ImuHeadingCheck {
    /** The state changes only after this, which is longer than it takes to start walking or to turn round. */
    private static final int HOLD_STEPS = 3 * Model.RATE_HZ / 2;

    /** A slip says nothing about the heading, so this much is left out after an alert. */
    private static final int SLIP_STEPS = 3 * Model.RATE_HZ / 2;

    /** A turned IMU may alert at every stride, so an alert that comes sooner than this after another is ignored. */
    private static final int MIN_STEPS_BETWEEN_SLIPS = 5 * Model.RATE_HZ;

    private final ImuHeadingEstimator heading;
    private final CalibrationProfile.Heading calibrated;
    private final InputLimitations limitations;
    private int stepsSinceSlip = MIN_STEPS_BETWEEN_SLIPS;
    private int disagreeingSteps;
    private boolean degraded;

    ImuHeadingCheck(
            CalibrationProfile.Heading calibrated,
            float[] means,
            float[] calibrationRms,
            InputLimitations limitations) {
        this.calibrated = calibrated;
        this.limitations = limitations;
        heading = new ImuHeadingEstimator(calibrated.accelerometers(), means, calibrationRms);
    }

    /** Takes one conditioned sample. */
    void push(double[] filtered) {
        stepsSinceSlip = Math.min(stepsSinceSlip + 1, MIN_STEPS_BETWEEN_SLIPS);
        if (stepsSinceSlip < SLIP_STEPS) {
            return;
        }
        heading.push(filtered);
        boolean turned = heading.turnDegrees(calibrated.products()) > calibrated.maxTurnDegrees();
        disagreeingSteps = turned == degraded ? 0 : disagreeingSteps + 1;
        if (disagreeingSteps == HOLD_STEPS) {
            degraded = turned;
            disagreeingSteps = 0;
            limitations.set(DegradationCause.TURNED, degraded);
        }
    }

    void onAlert() {
        if (stepsSinceSlip == MIN_STEPS_BETWEEN_SLIPS) {
            stepsSinceSlip = 0;
        }
    }
}
