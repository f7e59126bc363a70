package dev.brace.model.detector.quality;

import dev.brace.dsp.signal.Channel;
import dev.brace.model.Model;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells when an IMU is at rest, so that its acceleration is gravity alone. A steady push also gives a steady
 * acceleration, so an IMU without gyroscopes never counts as at rest. It does not allocate.
 */
final class RestDetector {
    private static final int REST_STEPS = Model.RATE_HZ / 20;

    /** The acceleration must stay within this share of its own size. */
    private static final double MAX_CHANGE = 0.03;

    /** The rate of turn must stay under this share of its RMS in the calibration. */
    private static final double MAX_ROTATION = 0.1;

    private final int[] accelerometers;
    private final int[] gyroscopes;
    private final double maxRotationSquared;
    private final double[] first;
    private int steadySteps;

    RestDetector(List<Channel> channels, float[] calibrationRms) {
        accelerometers = Channel.nonRotationIndices(channels);
        gyroscopes = Channel.rotationIndices(channels);
        maxRotationSquared = IntStream.of(gyroscopes)
                .mapToDouble(c -> Math.pow(MAX_ROTATION * calibrationRms[c], 2))
                .sum();
        first = new double[channels.size()];
    }

    /** Takes an unfiltered sample, and returns whether the IMU has been at rest for the last 50 ms. */
    boolean push(double[] unfiltered) {
        double sizeSquared = 0;
        double changeSquared = 0;
        for (int c : accelerometers) {
            sizeSquared += first[c] * first[c];
            changeSquared += (unfiltered[c] - first[c]) * (unfiltered[c] - first[c]);
        }
        double rotationSquared = 0;
        for (int c : gyroscopes) {
            rotationSquared += unfiltered[c] * unfiltered[c];
        }
        if (changeSquared < MAX_CHANGE * MAX_CHANGE * sizeSquared && rotationSquared < maxRotationSquared) {
            steadySteps = Math.min(steadySteps + 1, REST_STEPS);
        } else {
            System.arraycopy(unfiltered, 0, first, 0, first.length);
            steadySteps = 1;
        }
        return steadySteps == REST_STEPS;
    }
}
