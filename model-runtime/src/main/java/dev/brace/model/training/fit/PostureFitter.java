package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Posture;
import dev.brace.model.detector.PostureTracker;
import dev.brace.model.training.dataset.ImuAxes;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures the size of gravity, and each posture channel's mean and spread, in an IMU's baseline. */
final class PostureFitter {
    /** The upward direction varies by a few degrees on a walking person's trunk, and by tens of degrees on a leg. */
    private static final double MAX_TRUNK_TILT_DEGREES = 10;

    private final int[] accelerometers;
    private final int[] gyroscopes;
    private final float gravity;
    private final double[] means;
    private final double[] variances;

    /** The baseline's steps must be in rising order. */
    private PostureFitter(InputSeries imu, ChannelSelection source, int[] baseline) {
        accelerometers = ImuAxes.accelerometers(source);
        gyroscopes = ImuAxes.gyroscopes(source);
        gravity = (float) RowMatrices.median(Arrays.stream(baseline)
                .mapToDouble(step -> ImuAxes.magnitude(imu, accelerometers, step))
                .toArray());
        int count = Posture.DERIVED_CHANNELS + imu.channels();
        means = new double[count];
        variances = new double[count];
        PostureTracker tracker = new PostureTracker(
                new Posture(accelerometers, gyroscopes, gravity, new float[count], new float[count], false));
        double[] raw = new double[imu.channels()];
        for (int step = 0, seen = 0; seen < baseline.length; step++) {
            double[] channels = tracker.push(imu.readUnfiltered(step, raw), imu.samplesSinceReset()[step]);
            if (step == baseline[seen]) {
                seen++;
                for (int c = 0; c < count; c++) {
                    double deviation = channels[c] - means[c];
                    means[c] += deviation / seen;
                    variances[c] += deviation * (channels[c] - means[c]) / baseline.length;
                }
            }
        }
    }

    /** Returns settings that give every posture channel a mean of 0 and a standard deviation of 1. */
    static Posture all(InputSeries imu, ChannelSelection source, int[] baseline) {
        PostureFitter fitter = new PostureFitter(imu, source, baseline);
        return fitter.posture(fitter.means, false);
    }

    /**
     * Returns settings that give the trunk's motion an RMS of 1, so that standing still is 0. Returns null unless the
     * source is an IMU on the trunk, with gyroscopes and with gravity in its signal.
     */
    static @Nullable Posture trunkMotion(InputSeries imu, ChannelSelection source, int[] baseline) {
        if (source.sensor() != Sensor.IMU
                || ImuAxes.accelerometersOrNone(source).length == 0
                || ImuAxes.gyroscopes(source).length == 0) {
            return null;
        }
        PostureFitter fitter = new PostureFitter(imu, source, baseline);
        double[] meanUp = Arrays.copyOf(fitter.means, Posture.AXES);
        return Math.sqrt(RowMatrices.dot(meanUp, meanUp)) > Math.cos(Math.toRadians(MAX_TRUNK_TILT_DEGREES))
                ? fitter.posture(new double[fitter.means.length], true)
                : null;
    }

    private Posture posture(double[] centres, boolean trunkMotionOnly) {
        double[] gains = IntStream.range(0, means.length)
                .mapToDouble(c -> variances[c] + Math.pow(means[c] - centres[c], 2))
                .map(meanSquare -> meanSquare > 0 ? 1 / Math.sqrt(meanSquare) : 0)
                .toArray();
        return new Posture(
                accelerometers,
                gyroscopes,
                gravity,
                RowMatrices.toFloats(centres),
                RowMatrices.toFloats(gains),
                trunkMotionOnly);
    }
}
