package dev.brace.model.training.fit;

import dev.brace.model.CalibrationProfile;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.ImuAxes;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * Turns an IMU's windows about the upward direction, as when its strap slides round the leg. Gravity does not show such
 * a turn, so the detector notices it late or never. A network that has seen turned walking raises no alert for it.
 *
 * @param channels how many channels a window has
 * @param unequalAxes whether the axes move so unequally that the detector suspends the IMU after most turns
 */
public record ImuWindowRotator(Vector3D up, List<WindowVector> vectors, int channels, boolean unequalAxes) {
    /** An IMU that is worn back to front keeps each channel's RMS, so the detector never notices that turn. */
    private static final double BACK_TO_FRONT_SHARE = 0.5;

    private static final double BACK_TO_FRONT_SPREAD = Math.toRadians(5);

    /** A leg swings in one plane, so one axis of its gyroscope has many times the RMS of another. */
    private static final double MIN_RMS_RATIO = 3;

    private static final int CHECKED_ANGLES = 12;

    /**
     * Returns null unless the input is an IMU with gravity in its signal. It also does for one on the trunk whose axes
     * move about equally, because that would gain little, and would lose the direction of a fall.
     */
    static @Nullable ImuWindowRotator of(Input input, BooleanSupplier isOnTrunk) {
        CalibrationProfile.Mounting mounting = input.profile().mounting();
        int[] accelerometers = ImuAxes.accelerometersOrNone(input.source());
        float[] rms = input.sizes();
        if (mounting == null || accelerometers.length == 0 || input.projection().outputs() != rms.length) {
            return null;
        }
        Vector3D gravity = vector(mounting.means(), accelerometers);
        List<WindowVector> vectors = WindowVector.filtered(input);
        boolean unequal = vectors.stream()
                .map(vector -> Arrays.stream(vector.channels())
                        .mapToDouble(c -> rms[c])
                        .summaryStatistics())
                .anyMatch(sizes -> sizes.getMax() > MIN_RMS_RATIO * sizes.getMin());
        return gravity.getNorm() > vector(rms, accelerometers).getNorm() / 2 && (unequal || !isOnTrunk.getAsBoolean())
                ? new ImuWindowRotator(gravity, vectors, input.network().input().channels(), unequal)
                : null;
    }

    /** Returns the share of the windows to turn. It is larger where the network must go on working at any angle. */
    double share() {
        return unequalAxes ? 0.25 : 0.5;
    }

    /**
     * Turns one window of a batch. In half of the windows, the turn comes within the window. With unequal axes, an
     * event is only ever put back to front: other turns suspend the IMU, and make a slip look like a sideways knock.
     */
    void apply(float[] windows, int slot, boolean event, Random random) {
        boolean backToFront = unequalAxes && random.nextDouble() < BACK_TO_FRONT_SHARE;
        if (event && unequalAxes && !backToFront) {
            return;
        }
        double angle =
                backToFront ? Math.PI + BACK_TO_FRONT_SPREAD * random.nextGaussian() : random.nextDouble(2 * Math.PI);
        int first = Math.max(0, random.nextInt(-Model.WINDOW_STEPS, Model.WINDOW_STEPS));
        rotate(windows, slot * Model.WINDOW_STEPS + first, (slot + 1) * Model.WINDOW_STEPS, angle);
    }

    /**
     * Returns the scores of some steps, with those of the steady baseline replaced by their highest at any angle. A
     * threshold that is set on them keeps the false-alert budget after a turn.
     *
     * @param baseline those of the steps that are outside every event
     */
    public ScoreSeries worstScores(Network network, InputSeries series, int[] steps, int[] baseline) {
        int[] steady = series.awayFromJolts(baseline, 0);
        ScoreSeries worst = series.scores(network, steps);
        for (int turn = 1; turn < CHECKED_ANGLES; turn++) {
            float[] scores = turned(series, 2 * Math.PI * turn / CHECKED_ANGLES)
                    .scores(network, steady)
                    .values();
            for (int i = 0; i < steady.length; i++) {
                int at = Arrays.binarySearch(steps, steady[i]);
                worst.values()[at] = Math.max(worst.values()[at], scores[i]);
            }
        }
        return worst;
    }

    private InputSeries turned(InputSeries series, double angle) {
        float[] values = series.values().clone();
        rotate(values, 0, series.steps(), angle);
        return series.withValues(values);
    }

    private void rotate(float[] values, int fromStep, int toStep, double angle) {
        Rotation turn = new Rotation(up, angle, RotationConvention.VECTOR_OPERATOR);
        for (int step = fromStep; step < toStep; step++) {
            int at = step * channels;
            vectors.forEach(vector -> vector.rotate(values, at, turn));
        }
    }

    private static Vector3D vector(float[] values, int[] axes) {
        return new Vector3D(values[axes[0]], values[axes[1]], values[axes[2]]);
    }
}
