package dev.brace.model.detector.body;

import dev.brace.model.BodyState.Stance;
import dev.brace.model.Model;
import java.util.Arrays;

/** Tells the stance leg and the gait phase from the vertical force under each foot. It does not allocate. */
final class FootContacts {
    /** A foot is down from this share of the weight, and up again under half of it. */
    private static final double CONTACT_SHARE = 0.05;

    private static final double MIN_WEIGHT_N = 100;
    private static final int WEIGHT_STEPS = 2 * Model.RATE_HZ;
    private static final double MAX_GAP_S = 0.05;

    /** The stance changes within a few steps, so a sample further than this from the alert's says nothing about it. */
    private static final double MAX_OFFSET_S = 0.025;

    private static final double MIN_STRIDE_S = 0.6;
    private static final double MAX_STRIDE_S = 2.5;

    /** Strides that differ by more than this share do not predict the present one. */
    private static final double MAX_STRIDE_CHANGE = 0.15;

    /** Another stream can be this many steps behind. */
    private static final int KEPT_STEPS = 32;

    private final double[] timesS = new double[KEPT_STEPS];
    private final Stance[] stances = new Stance[KEPT_STEPS];
    private int newest;
    private int weighedSteps;
    private double weightN;
    private boolean leftDown;
    private boolean rightDown;
    private double strikeS = Double.NaN;
    private double strideS = Double.NaN;
    private double earlierStrideS = Double.NaN;

    FootContacts() {
        Arrays.fill(timesS, Double.NEGATIVE_INFINITY);
    }

    void push(double timeS, double leftN, double rightN) {
        if (Math.abs(timeS - timesS[newest]) > MAX_GAP_S) {
            weighedSteps = 0;
            strikeS = strideS = earlierStrideS = Double.NaN;
            // A foot that is down when the signal begins has not just landed.
            rightDown = true;
        }
        weighedSteps = Math.min(weighedSteps + 1, WEIGHT_STEPS);
        weightN += (leftN + rightN - weightN) / weighedSteps;
        boolean wasDown = rightDown;
        leftDown = isDown(leftN, leftDown);
        rightDown = isDown(rightN, rightDown);
        if (rightDown && !wasDown) {
            earlierStrideS = strideS;
            strideS = timeS - strikeS;
            strikeS = timeS;
        }
        newest = (newest + 1) % KEPT_STEPS;
        timesS[newest] = timeS;
        stances[newest] =
                leftDown ? (rightDown ? Stance.BOTH : Stance.LEFT) : (rightDown ? Stance.RIGHT : Stance.UNKNOWN);
    }

    Stance stanceAt(double timeS) {
        int nearest = newest;
        for (int i = 0; i < KEPT_STEPS; i++) {
            nearest = Math.abs(timesS[i] - timeS) < Math.abs(timesS[nearest] - timeS) ? i : nearest;
        }
        return Math.abs(timesS[nearest] - timeS) <= MAX_OFFSET_S ? stances[nearest] : Stance.UNKNOWN;
    }

    /** Returns 1 to 100, or 0 unless the last two strides were regular and the next heel strike is not overdue. */
    int phasePercentAt(double timeS) {
        boolean regular = strideS >= MIN_STRIDE_S
                && strideS <= MAX_STRIDE_S
                && Math.abs(strideS - earlierStrideS) <= MAX_STRIDE_CHANGE * strideS;
        double share = (timeS - strikeS) / strideS + (timeS < strikeS ? 1 : 0);
        return regular
                        && share >= 0
                        && share <= 1 + MAX_STRIDE_CHANGE
                        && timeS - timesS[newest] <= KEPT_STEPS / (double) Model.RATE_HZ
                ? Math.min(100, 1 + (int) (100 * share))
                : 0;
    }

    private boolean isDown(double forceN, boolean wasDown) {
        return weightN >= MIN_WEIGHT_N && forceN > (wasDown ? 0.5 : 1) * CONTACT_SHARE * weightN;
    }
}
