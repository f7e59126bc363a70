package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;
import dev.brace.model.Input;
import dev.brace.model.Model;
import java.util.Arrays;
import java.util.List;

/** Degrades a body sensor when a group of its channels stays quiet while others show that the person moves. */
final class QuietChannelsCheck implements BodySensorCheck {
    /** These are shares of the calibration's RMS. Gyroscopes at a quarter of their scale seldom pass theirs. */
    private static final double QUIET_GYROSCOPES_BELOW = 1;

    private static final double QUIET_BELT_BELOW = 0.25;

    /** This many steps with a movement over the calibration's RMS take a few strides, and more than a knock. */
    private static final int MAX_MOVING_STEPS = Model.RATE_HZ;

    private final float[] calibrationRms;
    private final int[][] groups;
    private final double quietBelow;
    private final int[] others;
    private final DegradationCause cause;
    private final InputLimitations limitations;
    private final int[] movingSteps;

    private QuietChannelsCheck(
            Input input,
            int[][] groups,
            double quietBelow,
            int[] others,
            DegradationCause cause,
            InputLimitations limitations) {
        calibrationRms = input.sizes();
        this.groups = groups;
        this.quietBelow = quietBelow;
        this.others = others;
        this.cause = cause;
        this.limitations = limitations;
        movingSteps = new int[groups.length];
    }

    /** Gravity shows an accelerometer's scale, but only this shows gyroscopes with a wrong range or unit. */
    static QuietChannelsCheck ofGyroscopes(Input imu, InputLimitations limitations) {
        List<Channel> channels = imu.source().channels();
        int[] gyroscopes = Channel.rotationIndices(channels);
        int[][] groups = gyroscopes.length == 0 ? new int[0][] : new int[][] {gyroscopes};
        return new QuietChannelsCheck(
                imu,
                groups,
                QUIET_GYROSCOPES_BELOW,
                Channel.nonRotationIndices(channels),
                DegradationCause.QUIET_GYROSCOPES,
                limitations);
    }

    /** A belt whose cable is out may still send noise, and the other belt still carries the weight at every stride. */
    static QuietChannelsCheck ofBelts(Input plate, InputLimitations limitations) {
        int[] vertical = PlateLoadCheck.verticalChannels(plate.source());
        int[][] groups = Arrays.stream(vertical).mapToObj(c -> new int[] {c}).toArray(int[][]::new);
        return new QuietChannelsCheck(
                plate, groups, QUIET_BELT_BELOW, vertical, DegradationCause.QUIET_BELT, limitations);
    }

    @Override
    public void push(double[] filtered, double[] unfiltered) {
        int moves = anyOver(1, filtered, others) ? 1 : 0;
        boolean anyQuiet = false;
        for (int g = 0; g < groups.length; g++) {
            movingSteps[g] =
                    anyOver(quietBelow, filtered, groups[g]) ? 0 : Math.min(movingSteps[g] + moves, MAX_MOVING_STEPS);
            anyQuiet |= movingSteps[g] == MAX_MOVING_STEPS;
        }
        limitations.set(cause, anyQuiet);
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
