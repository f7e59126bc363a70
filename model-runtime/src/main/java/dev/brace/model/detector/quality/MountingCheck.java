package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Suspends an IMU that has come off, turned or changed scale, by comparing its pose with the calibration's. For a model
 * of format 1, which stores no pose, the reference is the first steady movement that the check sees.
 */
public final class MountingCheck {
    /**
     * These limits allow for leaning, for another day's strapping and for another gait. A calibration may widen them.
     */
    public static final float MIN_TILT_LIMIT_DEGREES = 40;

    public static final float MIN_IMBALANCE_LIMIT = 4;
    public static final float MIN_TURN_LIMIT_DEGREES = 45;

    private static final double MAX_SCALE_RATIO = 1.4;

    /** Another gait changes the size of the mean acceleration by less than this, so only a lower share is a loss. */
    private static final double REDUCED_SCALE = 0.85;

    /** The pose must be wrong for longer than a fall takes, so that the fall itself is still detected. */
    private static final int HOLD_STEPS = 3 * Model.RATE_HZ / 2;

    /** An IMU that lies on a table looks like a person who stands very still, but few people do that for so long. */
    private static final int MOTIONLESS_STEPS = 90 * Model.RATE_HZ;

    private static final double MOTIONLESS_RMS = 0.05;
    private static final double MOVING_RMS = 0.5;
    private static final int LEARNING_STEPS = 5 * Model.RATE_HZ;

    private final ImuPose pose;
    private final RestDetector rest;
    private final CalibrationProfile.Mounting mounting;
    private final @Nullable ImuHeadingCheck headingCheck;
    private final InputFault fault;
    private final InputLimitations limitations;
    private int learntSteps;
    private double scale = 1;
    private int wrongSteps;
    private int motionlessSteps;
    private int stepsSinceAlert = HOLD_STEPS;

    public MountingCheck(
            List<Channel> channels,
            float[] calibrationRms,
            CalibrationProfile.@Nullable Mounting stored,
            InputFault fault,
            InputLimitations limitations) {
        this.fault = fault;
        this.limitations = limitations;
        pose = new ImuPose(channels, calibrationRms);
        rest = new RestDetector(channels, calibrationRms);
        learntSteps = stored == null ? 0 : LEARNING_STEPS;
        // The calibration of a model of format 1 may have held postures and movements that are not known here.
        mounting = stored != null
                ? stored
                : new CalibrationProfile.Mounting(
                        new float[channels.size()], 1.5f * MIN_TILT_LIMIT_DEGREES, 1.5f * MIN_IMBALANCE_LIMIT, null);
        CalibrationProfile.Heading heading = mounting.heading();
        headingCheck =
                heading == null ? null : new ImuHeadingCheck(heading, mounting.means(), calibrationRms, limitations);
    }

    /** Takes one sample, and returns whether the IMU may be decided on. */
    public boolean accepts(double[] filtered, double[] unfiltered) {
        pose.push(filtered, unfiltered);
        motionlessSteps = pose.motion() < MOTIONLESS_RMS ? Math.min(motionlessSteps + 1, MOTIONLESS_STEPS) : 0;
        limitations.set(DegradationCause.MOTIONLESS, motionlessSteps == MOTIONLESS_STEPS);
        if (learntSteps < LEARNING_STEPS) {
            learn();
            return true;
        }
        scale = pose.scale(mounting.means());
        boolean rescaled = scale > MAX_SCALE_RATIO || scale < 1 / MAX_SCALE_RATIO;
        // An IMU at rest is not in a fall, and needs no averaging to show where gravity is.
        boolean restsTilted =
                rest.push(unfiltered) && pose.tiltDegrees(unfiltered, mounting.means()) > mounting.maxTiltDegrees();
        boolean displaced = restsTilted
                || pose.tiltDegrees(mounting.means()) > mounting.maxTiltDegrees()
                || pose.imbalance() > mounting.maxImbalance();
        stepsSinceAlert = Math.min(stepsSinceAlert + 1, HOLD_STEPS);
        wrongSteps = rescaled || displaced ? Math.min(wrongSteps + 1, HOLD_STEPS) : 0;
        // Gravity also seems smaller during any fall, so that alone is no reason to hurry.
        if (restsTilted || (stepsSinceAlert < HOLD_STEPS && (displaced || scale > MAX_SCALE_RATIO))) {
            wrongSteps = HOLD_STEPS;
        }
        if (wrongSteps == HOLD_STEPS) {
            fault.set(displaced ? SignalCondition.DISPLACED : SignalCondition.WRONG_SIZE, scale);
        }
        if (headingCheck != null && wrongSteps == 0) {
            headingCheck.push(filtered);
        }
        return wrongSteps < HOLD_STEPS;
    }

    /** Returns the share of its scale that the IMU has kept, as gravity shows it. */
    public double gain() {
        return scale < REDUCED_SCALE ? scale : 1;
    }

    /** After an alert there is no fall left to wait for, so a wrong pose suspends the IMU before it raises another. */
    public void onAlert() {
        stepsSinceAlert = 0;
        if (headingCheck != null) {
            headingCheck.onAlert();
        }
    }

    private void learn() {
        learntSteps = pose.motion() > MOVING_RMS && pose.motion() < 1 / MOVING_RMS ? learntSteps + 1 : 0;
        for (int c = 0; c < mounting.means().length; c++) {
            mounting.means()[c] += (float) (pose.means()[c] - mounting.means()[c]) / Math.max(1, learntSteps);
        }
    }
}
