package dev.brace.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The settings of the posture channels, which give a network what the high-pass filter and the running scale take from
 * an IMU: its tilt, the absolute size of its movement, and the last second's history.
 *
 * @param accelerometers the positions of the x, y and z axes among the input's channels
 * @param gyroscopes the same for the angular rates; empty if there are none in a known unit
 * @param gravity the usual size of the acceleration
 * @param means what is subtracted from each posture channel: its mean in the calibration's baseline, or 0
 * @param gains the reciprocal of each one's RMS about that value there, or 0 if it never differed from it
 * @param trunkMotionOnly whether the network gets only the trunk's motion, uncompressed, instead of every channel
 */
public record Posture(
        int[] accelerometers, int[] gyroscopes, float gravity, float[] means, float[] gains, boolean trunkMotionOnly) {
    /**
     * This many posture channels are derived, and the first three are the upward direction. The input's own channels
     * follow them, unfiltered.
     */
    public static final int DERIVED_CHANNELS = 11;

    public static final int AXES = 3;

    /** Returns the posture channels that the network gets, in its order. */
    public int[] picked() {
        // The trunk's motion is its vertical speed, horizontal speed and recent tilt. Turning changes none of them.
        return trunkMotionOnly
                ? new int[] {4, 6, 8}
                : IntStream.range(0, means.length).toArray();
    }

    public int channels() {
        return picked().length;
    }

    /** Returns how many channels the IMU itself has. */
    public int inputChannels() {
        return means.length - DERIVED_CHANNELS;
    }

    /** Returns the inverse hyperbolic sine, which keeps an impact from outweighing the fall before it. */
    public static double compress(double scaled) {
        return Math.copySign(Math.log(Math.abs(scaled) + Math.sqrt(scaled * scaled + 1)), scaled);
    }

    /** Undoes {@link #compress}. This is several times quicker than {@link Math#sinh}. */
    public static double expand(double compressed) {
        double exponential = Math.exp(compressed);
        return (exponential - 1 / exponential) / 2;
    }

    boolean fits(int inputChannels) {
        return accelerometers.length == AXES
                && (gyroscopes.length == 0 || gyroscopes.length == AXES)
                && IntStream.concat(Arrays.stream(accelerometers), Arrays.stream(gyroscopes))
                        .allMatch(c -> c >= 0 && c < inputChannels)
                && means.length == DERIVED_CHANNELS + inputChannels
                && gains.length == means.length;
    }
}
