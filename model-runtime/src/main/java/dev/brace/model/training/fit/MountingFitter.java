package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.CalibrationProfile;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Model;
import dev.brace.model.detector.quality.ImuHeadingEstimator;
import dev.brace.model.detector.quality.ImuPose;
import dev.brace.model.detector.quality.MountingCheck;
import dev.brace.model.training.dataset.ImuAxes;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;

/** Measures how an IMU sat in the calibration, with limits wide enough for every posture and movement that it held. */
final class MountingFitter {
    /** This share of the baseline may be outside the limits, such as the moments after a knock. */
    private static final double OUTSIDE_SHARE = 0.002;

    private static final double MARGIN = 1.25;

    /** Someone who may lie down is at fault only with the sensor upside down. */
    private static final float ANY_ACTIVITY_TILT_DEGREES = 135;

    private MountingFitter() {}

    /** With {@code anyActivity}, the limits also allow for postures and movements that the calibration lacked. */
    static CalibrationProfile.Mounting fit(
            InputSeries imu, ChannelSelection source, float[] rms, int[] baseline, boolean anyActivity) {
        double[] step = new double[imu.channels()];
        double[] raw = new double[imu.channels()];
        double[] sums = new double[imu.channels()];
        Arrays.stream(baseline)
                .forEach(i -> RowMatrices.addScaled(sums, 1.0 / baseline.length, imu.readUnfiltered(i, raw)));
        float[] means = RowMatrices.toFloats(sums);
        double[] tilts = new double[baseline.length];
        double[] imbalances = new double[baseline.length];
        double[] scales = new double[baseline.length];
        ImuPose pose = new ImuPose(source.channels(), rms);
        for (int i = 0; i < baseline.length; i++) {
            pose.push(imu.read(baseline[i], step), imu.readUnfiltered(baseline[i], raw));
            // The pose is not known until it has averaged over a stride.
            tilts[i] = i < Model.RATE_HZ ? 0 : pose.tiltDegrees(means);
            imbalances[i] = pose.imbalance();
            scales[i] = pose.scale(means);
        }
        // The mean of several postures is shorter than gravity, which would later look like a change of unit.
        double scale = RowMatrices.median(scales);
        int[] axes = ImuAxes.accelerometersOrNone(source);
        boolean hasHeading = !anyActivity && axes.length > 0 && pose.hasGravity(means);
        return new CalibrationProfile.Mounting(
                RowMatrices.toFloats(
                        Arrays.stream(sums).map(mean -> scale * mean).toArray()),
                limit(tilts, anyActivity ? ANY_ACTIVITY_TILT_DEGREES : MountingCheck.MIN_TILT_LIMIT_DEGREES),
                anyActivity ? Float.MAX_VALUE : limit(imbalances, MountingCheck.MIN_IMBALANCE_LIMIT),
                hasHeading ? fitHeading(imu, axes, means, rms, baseline) : null);
    }

    /** The limit widens with the turns that the calibration itself shows. Over 180°, no turn can pass it. */
    private static CalibrationProfile.Heading fitHeading(
            InputSeries imu, int[] axes, float[] means, float[] rms, int[] baseline) {
        double[] step = new double[imu.channels()];
        ImuHeadingEstimator heading = new ImuHeadingEstimator(axes, means, rms);
        double[] sums = new double[heading.products().length];
        for (int i : baseline) {
            heading.push(imu.read(i, step));
            RowMatrices.addScaled(sums, 1.0 / baseline.length, heading.products());
        }
        float[] products = RowMatrices.toFloats(sums);
        double[] turns = new double[baseline.length];
        for (int i = 0; i < baseline.length; i++) {
            heading.push(imu.read(baseline[i], step));
            turns[i] = heading.turnDegrees(products);
        }
        return new CalibrationProfile.Heading(axes, products, limit(turns, MountingCheck.MIN_TURN_LIMIT_DEGREES));
    }

    private static float limit(double[] values, float least) {
        Arrays.sort(values);
        return (float) Math.max(least, MARGIN * values[(int) ((1 - OUTSIDE_SHARE) * (values.length - 1))]);
    }
}
