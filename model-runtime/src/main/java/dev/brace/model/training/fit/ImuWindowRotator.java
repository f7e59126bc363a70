package dev.brace.model.training.fit;

import dev.brace.model.CalibrationProfile;
import dev.brace.model.Input;
import dev.brace.model.Model;
import dev.brace.model.inference.network.Network;
import dev.brace.model.training.dataset.ImuAxes;
import dev.brace.model.training.dataset.InputSeries;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * Turns an IMU's windows about the upward direction, as when its strap slides round the leg. Gravity does not show such
 * a turn, so the detector needs seconds to notice it. A network that has seen turned walking raises no alert for it.
 */
public final class ImuWindowRotator {
    /** An aligned IMU that is worn back to front keeps each channel's RMS, so the detector never suspends it. */
    private static final double BACK_TO_FRONT_SHARE = 0.5;

    private static final double BACK_TO_FRONT_SPREAD = Math.toRadians(5);
    private static final int CHECKED_ANGLES = 12;

    private final Vector3D up;
    private final List<WindowVector> vectors;
    private final int channels;
    private final ImuPlacement placement;

    private ImuWindowRotator(Input imu, Vector3D up, ImuPlacement placement) {
        this.up = up;
        this.placement = placement;
        vectors = WindowVector.filtered(imu);
        channels = imu.network().input().channels();
    }

    /**
     * Returns null unless the input is an IMU with gravity in its signal, and is not on the trunk. A network that has
     * seen the trunk turned finds real falls later.
     */
    static @Nullable ImuWindowRotator of(Input input) {
        CalibrationProfile.Mounting mounting = input.profile().mounting();
        int[] accelerometers = ImuAxes.accelerometersOrNone(input.source());
        float[] rms = input.sizes();
        if (mounting == null || accelerometers.length == 0 || input.projection().outputs() != rms.length) {
            return null;
        }
        Vector3D gravity = vector(mounting.means(), accelerometers);
        ImuPlacement placement = ImuPlacement.of(input);
        return gravity.getNorm() > vector(rms, accelerometers).getNorm() / 2 && placement != ImuPlacement.TRUNK
                ? new ImuWindowRotator(input, gravity, placement)
                : null;
    }

    /** Returns the share of the windows to turn. It is larger where events must be learnt at every angle too. */
    double share() {
        return staysInUseAtAnyAngle() ? 0.5 : 0.25;
    }

    /** Returns whether no turn suspends the IMU. Walking looks like a slip at a few of the angles. */
    boolean staysInUseAtAnyAngle() {
        return placement != ImuPlacement.ALIGNED_ON_LEG;
    }

    /**
     * Turns one window of a batch. In half of the windows, the turn comes within the window. An event on an aligned IMU
     * is only put back to front, since other turns make it look like a knock.
     */
    void apply(float[] windows, int slot, boolean event, Random random) {
        boolean backToFront = !staysInUseAtAnyAngle() && random.nextDouble() < BACK_TO_FRONT_SHARE;
        if (event && !staysInUseAtAnyAngle() && !backToFront) {
            return;
        }
        double angle =
                backToFront ? Math.PI + BACK_TO_FRONT_SPREAD * random.nextGaussian() : random.nextDouble(2 * Math.PI);
        int first = Math.max(0, random.nextInt(-Model.WINDOW_STEPS, Model.WINDOW_STEPS));
        rotate(windows, slot * Model.WINDOW_STEPS + first, (slot + 1) * Model.WINDOW_STEPS, angle);
    }

    /**
     * Returns the scores of a series, with those of the steady baseline replaced by their highest at any angle. A
     * threshold that is set on them keeps the false-alert budget after a turn.
     *
     * @param baseline those of the scored steps that are outside every event
     */
    public ScoreSeries worstScores(Network network, InputSeries series, ScoreSeries unturned, int[] baseline) {
        int[] steady = series.awayFromJolts(baseline, 0);
        float[] worst = unturned.values().clone();
        for (int turn = 1; turn < CHECKED_ANGLES; turn++) {
            float[] scores = turned(series, 2 * Math.PI * turn / CHECKED_ANGLES)
                    .scores(network, steady)
                    .values();
            for (int i = 0; i < steady.length; i++) {
                int at = unturned.indexAt(series.timesS()[steady[i]]);
                worst[at] = Math.max(worst[at], scores[i]);
            }
        }
        return new ScoreSeries(unturned.timesS(), worst);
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
