package dev.brace.model.training.fit;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.ChannelSelection;
import dev.brace.model.Posture;
import dev.brace.model.detector.PostureTracker;
import dev.brace.model.training.dataset.ImuAxes;
import dev.brace.model.training.dataset.InputSeries;
import java.util.Arrays;

/** Measures the size of gravity, and each posture channel's mean and spread, in an IMU's baseline. */
final class PostureFitter {
    private PostureFitter() {}

    /** The baseline's steps must be in rising order. */
    static Posture fit(InputSeries imu, ChannelSelection source, int[] baseline) {
        int[] accelerometers = ImuAxes.accelerometers(source);
        int[] gyroscopes = ImuAxes.gyroscopes(source);
        float gravity = (float) RowMatrices.median(Arrays.stream(baseline)
                .mapToDouble(step -> ImuAxes.magnitude(imu, accelerometers, step))
                .toArray());
        int count = Posture.DERIVED_CHANNELS + imu.channels();
        PostureTracker tracker = new PostureTracker(
                new Posture(accelerometers, gyroscopes, gravity, new float[count], new float[count]));
        double[] raw = new double[imu.channels()];
        double[] means = new double[count];
        double[] squares = new double[count];
        for (int step = 0, seen = 0; seen < baseline.length; step++) {
            double[] channels = tracker.push(imu.readUnfiltered(step, raw), imu.samplesSinceReset()[step]);
            if (step == baseline[seen]) {
                seen++;
                for (int c = 0; c < count; c++) {
                    double deviation = channels[c] - means[c];
                    means[c] += deviation / seen;
                    squares[c] += deviation * (channels[c] - means[c]);
                }
            }
        }
        double[] gains = Arrays.stream(squares)
                .map(sum -> sum > 0 ? Math.sqrt(baseline.length / sum) : 0)
                .toArray();
        return new Posture(
                accelerometers, gyroscopes, gravity, RowMatrices.toFloats(means), RowMatrices.toFloats(gains));
    }
}
