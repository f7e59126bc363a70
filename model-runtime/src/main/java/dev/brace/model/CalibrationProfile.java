package dev.brace.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What an input was like in the calibration, for the detector to compare the present with. A model of format 1 has none
 * of it, and the detector then works out what it can from the rest of the model.
 *
 * @param electrodes null for a body sensor
 * @param mounting null unless the input is an IMU
 * @param eventScores the highest out-of-fold score of each event
 * @param eventPeak the median of the events' peaks in a body sensor, in units of its RMS; 0 if it cannot size an event
 * @param load a force plate's mean vertical force; 0 for other sensors
 */
public record CalibrationProfile(
        @Nullable Electrodes electrodes,
        @Nullable Mounting mounting,
        float[] eventScores,
        float eventPeak,
        float load) {
    public static final CalibrationProfile NONE = new CalibrationProfile(null, null, new float[0], 0, 0);

    /**
     * How the electrodes relate to each other, by which a bad one is found and interpolated.
     *
     * @param covariance of the baseline and of the artefacts that come with a slip
     */
    public record Electrodes(float[][] covariance, float[] n1Pattern) {}

    /**
     * How an IMU sat on the body.
     *
     * @param means each channel's unfiltered mean, which for an accelerometer is gravity
     * @param maxTiltDegrees gravity's largest lasting angle from those means that is not a fault
     * @param maxImbalance the largest ratio of two channels' relative RMS that is not a fault
     * @param heading null if the IMU has no three accelerometers with gravity, or may be used in any activity
     */
    public record Mounting(
            float[] means,
            float maxTiltDegrees,
            float maxImbalance,
            @Nullable Heading heading) {
        private boolean fits(int channels) {
            return means.length == channels && (heading == null || heading.fits(channels));
        }
    }

    /**
     * Which way an IMU faced while the person moved.
     *
     * @param accelerometers the positions of three axes among the input's channels
     * @param products for each lag, the mean of the horizontal acceleration times an earlier vertical one
     * @param maxTurnDegrees the largest lasting turn from those products that is not a fault
     */
    public record Heading(int[] accelerometers, float[] products, float maxTurnDegrees) {
        public static final int LAGS = 4;

        private boolean fits(int channels) {
            return products.length == LAGS * Posture.AXES
                    && accelerometers.length == Posture.AXES
                    && Arrays.stream(accelerometers).allMatch(c -> c >= 0 && c < channels);
        }
    }

    public CalibrationProfile withEventScores(float[] scores) {
        return new CalibrationProfile(electrodes, mounting, scores, eventPeak, load);
    }

    boolean fits(int channels) {
        return (mounting == null || mounting.fits(channels))
                && (electrodes == null
                        || (electrodes.n1Pattern.length == channels
                                && electrodes.covariance.length == channels
                                && Arrays.stream(electrodes.covariance).allMatch(row -> row.length == channels)));
    }
}
