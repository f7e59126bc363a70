package dev.brace.model.detector.quality;

import dev.brace.dsp.filter.RunningRmsNormaliser;
import dev.brace.dsp.signal.Channel;
import dev.brace.model.Model;
import java.util.List;

/** Follows where gravity is on an IMU's axes, and how its movement is shared among them. It does not allocate. */
public final class ImuPose {
    /** This averages over a stride. */
    private static final double GRAVITY_MEMORY_STEPS = Model.RATE_HZ;

    private static final double RMS_MEMORY_STEPS = 3 * Model.RATE_HZ;

    /** A stream has had gravity removed if its mean is under this share of its RMS. */
    private static final double MIN_GRAVITY_SHARE = 0.5;

    private final int[] accelerometers;
    private final float[] calibrationRms;
    private final double[] means;
    private final float[] relative;
    private final RunningRmsNormaliser normaliser;
    private int steps;
    private double motion;

    public ImuPose(List<Channel> channels, float[] calibrationRms) {
        this.calibrationRms = calibrationRms;
        accelerometers = Channel.nonRotationIndices(channels);
        means = new double[channels.size()];
        relative = new float[channels.size()];
        normaliser = new RunningRmsNormaliser(channels.size(), RMS_MEMORY_STEPS, Float.POSITIVE_INFINITY);
    }

    /** Takes one conditioned sample, and the same sample before filtering. */
    public void push(double[] filtered, double[] unfiltered) {
        steps = (int) Math.min(steps + 1, GRAVITY_MEMORY_STEPS);
        double power = 0;
        for (int c = 0; c < means.length; c++) {
            means[c] += (unfiltered[c] - means[c]) / steps;
            relative[c] = calibrationRms[c] > 0 ? (float) (filtered[c] / calibrationRms[c]) : 0;
            power += relative[c] * relative[c] / means.length;
        }
        motion += (power - motion) / steps;
        normaliser.apply(relative);
    }

    /** Returns each channel's recent unfiltered mean, in an array that is reused. */
    double[] means() {
        return means;
    }

    /** Returns the recent RMS as a share of the calibration's. */
    double motion() {
        return Math.sqrt(motion);
    }

    /** Returns the angle between gravity now and in the reference means, or 0 if the stream holds no gravity. */
    public double tiltDegrees(float[] reference) {
        return tiltDegrees(means, reference);
    }

    /** Returns the same angle for a given gravity. */
    double tiltDegrees(double[] gravity, float[] reference) {
        double product = 0;
        double squares = 0;
        for (int c : accelerometers) {
            product += gravity[c] * reference[c];
            squares += gravity[c] * gravity[c];
        }
        double cosine = product / Math.sqrt(squares * squares(reference));
        return hasGravity(reference) && cosine < 1 ? Math.toDegrees(Math.acos(Math.max(-1, cosine))) : 0;
    }

    /** Returns the size of gravity now over that in the reference means, or 1 if the stream holds no gravity. */
    public double scale(float[] reference) {
        double squares = 0;
        for (int c : accelerometers) {
            squares += means[c] * means[c];
        }
        return hasGravity(reference) ? Math.sqrt(squares / squares(reference)) : 1;
    }

    /** Returns the ratio of the largest to the smallest of the channels' RMS, each relative to the calibration's. */
    public double imbalance() {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (int c = 0; c < means.length; c++) {
            lowest = Math.min(lowest, normaliser.gain(c));
            highest = Math.max(highest, normaliser.gain(c));
        }
        return highest / lowest;
    }

    /** Returns whether the reference means hold gravity, which some devices remove. */
    public boolean hasGravity(float[] reference) {
        return squares(reference) > MIN_GRAVITY_SHARE * MIN_GRAVITY_SHARE * squares(calibrationRms);
    }

    private double squares(float[] values) {
        double sum = 0;
        for (int c : accelerometers) {
            sum += values[c] * values[c];
        }
        return sum;
    }
}
