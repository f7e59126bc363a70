package dev.brace.app.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The steps of a walk and what befalls them. Every sensor replays the same ones, each from its own copy. */
final class StepGenerator {
    /** Lets filters settle and a detector arm. */
    private static final double FIRST_EVENT_S = 8;
    /** No step, slip or knock leaves a trace for longer. */
    private static final double AFTERMATH_S = 1.5;
    /** Knocks keep this far from slips, so that an alert belongs to one or the other. */
    private static final double CLEARANCE_S = 2;
    /** Someone who is unsteady takes quicker steps. */
    private static final double UNSTABLE_STEP = 0.95;
    /** Their length and force vary more, too. */
    private static final double UNSTABLE_SPREAD = 2;

    /** From one heel strike to that of the other foot. Sizes, here and below, are relative to the usual. */
    record Step(
            double onsetS,
            double durationS,
            boolean right,
            double size,
            @Nullable Slip slip,
            @Nullable Knock knock) {
        double endS() {
            return onsetS + durationS;
        }
    }

    /** A pull on the right ankle as its heel lands. */
    record Slip(double size, double responseSize, double responseShiftS, double keyDelayS) {}

    /** A knock on the IMU's cable, which the walker does not notice. */
    record Knock(double timeS, double size, double angle) {}

    private final SimulationSettings walk;
    private final SplittableRandom strides;
    private final SplittableRandom slips;
    private final SplittableRandom knocks;
    private final double usualStepS;
    private final List<Step> recent = new ArrayList<>();
    private double nextOnsetS = -AFTERMATH_S;
    private boolean right;
    private double pace;
    private double slipDueS;
    private double lastSlipS;
    private double knockDueS;

    StepGenerator(SimulationSettings walk) {
        this.walk = walk;
        strides = walk.chance("strides");
        slips = walk.chance("slips");
        knocks = walk.chance("knocks");
        usualStepS = walk.trait("cadence").nextDouble(0.52, 0.62);
        slipDueS = Math.max(FIRST_EVENT_S, slipInterval());
        knockDueS = FIRST_EVENT_S + knockInterval();
    }

    /** The steps that bear on an instant, oldest first; the last is under way. Instants must not go back. */
    List<Step> at(double timeS) {
        while (nextOnsetS <= timeS) {
            recent.add(next());
            recent.removeIf(step -> step.endS() + AFTERMATH_S < timeS);
        }
        return recent;
    }

    Step next() {
        double onsetS = nextOnsetS;
        right = !right;
        boolean unstable = walk.bouts().isUnstable(onsetS);
        double spread = unstable ? UNSTABLE_SPREAD : 1;
        // A long stride tends to follow a long one, as in real walking.
        pace = 0.7 * pace + spread * 0.015 * strides.nextGaussian();
        double durationS = usualStepS * (1 + pace) * (unstable ? UNSTABLE_STEP : 1);
        nextOnsetS += durationS;
        double size = 1 + spread * 0.05 * strides.nextGaussian();
        Slip slip = slipAt(onsetS);
        return new Step(onsetS, durationS, right, size, slip, knockIn(onsetS, nextOnsetS));
    }

    private @Nullable Slip slipAt(double onsetS) {
        if (!right || onsetS < slipDueS || onsetS + AFTERMATH_S > walk.durationS()) {
            return null;
        }
        lastSlipS = onsetS;
        slipDueS = onsetS + slipInterval();
        return new Slip(
                slips.nextDouble(0.7, 1.3),
                Math.max(0.3, 1 + 0.2 * slips.nextGaussian()),
                0.01 * slips.nextGaussian(),
                slips.nextDouble(0.25, 0.6));
    }

    private @Nullable Knock knockIn(double onsetS, double endS) {
        boolean clear = onsetS > lastSlipS + CLEARANCE_S && endS < slipDueS - CLEARANCE_S;
        if (knockDueS > onsetS || !clear || endS + AFTERMATH_S > walk.durationS()) {
            return null;
        }
        knockDueS += knockInterval();
        return new Knock(knocks.nextDouble(onsetS, endS), knocks.nextDouble(0.7, 1.3), knocks.nextDouble(-1, 1));
    }

    /** Leaves room for the wait until the right heel next lands. */
    private double slipInterval() {
        double rangeS = Math.max(
                0,
                walk.mishaps().maxIntervalS()
                        - 2.2 * usualStepS
                        - walk.mishaps().minIntervalS());
        return walk.mishaps().minIntervalS() + rangeS * slips.nextDouble();
    }

    private double knockInterval() {
        return 60 / walk.mishaps().knocksPerMin() * knocks.nextDouble(0.2, 1.8);
    }
}
