package dev.brace.app.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Generates the steps of a walk, with their slips and knocks. Every simulated sensor has its own instance, and all
 * instances generate the same steps. The steps go on while the person stands, so that slips and knocks still have their
 * times, and the sensors fade the walking out.
 */
final class StepGenerator {
    /** The first event waits this long, so that filters can settle and a detector can arm. */
    private static final double FIRST_EVENT_S = 8;
    /** No step, slip or knock affects the signals for longer than this. */
    private static final double EFFECT_DURATION_S = 1.5;
    /** Knocks keep this far from slips, so that an alert belongs to one or the other. */
    private static final double KNOCK_CLEARANCE_S = 2;
    /** An unsteady walker takes quicker steps. */
    private static final double UNSTABLE_DURATION_FACTOR = 0.95;
    /** An unsteady walker's steps also vary more in length and force. */
    private static final double UNSTABLE_VARIABILITY_FACTOR = 2;

    /**
     * Describes one step, from a heel strike to that of the other foot. Sizes, here and in the records below, are
     * relative to the usual size.
     */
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

    /** Describes a pull on the right ankle as its heel lands. */
    record Slip(double size, double responseSize, double responseShiftS, double keyDelayS) {}

    /** Describes a knock on the cables, which the walker does not notice. */
    record Knock(double timeS, double size, double angle) {}

    private final SimulationSettings settings;
    private final ActivitySchedule schedule;
    private final SplittableRandom strideRandom;
    private final SplittableRandom slipRandom;
    private final SplittableRandom knockRandom;
    private final double meanStepS;
    private final List<Step> recentSteps = new ArrayList<>();
    private double nextOnsetS = -EFFECT_DURATION_S;
    private boolean right;
    private double durationDeviation;
    private double slipDueS;
    private double lastSlipS;
    private double knockDueS;

    StepGenerator(SimulationSettings settings, ActivitySchedule schedule) {
        this.settings = settings;
        this.schedule = schedule;
        strideRandom = settings.runRandom("strides");
        slipRandom = settings.runRandom("slips");
        knockRandom = settings.runRandom("knocks");
        meanStepS = settings.personRandom("cadence").nextDouble(0.52, 0.62);
        slipDueS = Math.max(FIRST_EVENT_S, nextSlipIntervalS());
        knockDueS = FIRST_EVENT_S + nextKnockIntervalS();
    }

    /**
     * Returns the steps that affect the signals at a time, oldest first. The last one is in progress. Times must not
     * decrease from one call to the next.
     */
    List<Step> stepsAt(double timeS) {
        while (nextOnsetS <= timeS) {
            recentSteps.add(next());
            recentSteps.removeIf(step -> step.endS() + EFFECT_DURATION_S < timeS);
        }
        return recentSteps;
    }

    Step next() {
        double onsetS = nextOnsetS;
        right = !right;
        boolean unstable = settings.bouts().isUnstable(onsetS);
        double variability = unstable ? UNSTABLE_VARIABILITY_FACTOR : 1;
        // A long stride tends to follow a long one, as in real walking.
        durationDeviation = 0.7 * durationDeviation + variability * 0.015 * strideRandom.nextGaussian();
        double durationS =
                meanStepS * (1 + durationDeviation) * (unstable ? UNSTABLE_DURATION_FACTOR : 1) / schedule.pace(onsetS);
        nextOnsetS += durationS;
        double size = 1 + variability * 0.05 * strideRandom.nextGaussian();
        Slip slip = slipAt(onsetS);
        return new Step(onsetS, durationS, right, size, slip, knockIn(onsetS, nextOnsetS));
    }

    private @Nullable Slip slipAt(double onsetS) {
        if (!right || onsetS < slipDueS || onsetS + EFFECT_DURATION_S > settings.durationS()) {
            return null;
        }
        slipDueS = onsetS + nextSlipIntervalS();
        if (!allowsSlipAt(onsetS)) {
            return null;
        }
        lastSlipS = onsetS;
        return new Slip(
                slipRandom.nextDouble(0.7, 1.3),
                Math.max(0.3, 1 + 0.2 * slipRandom.nextGaussian()),
                0.01 * slipRandom.nextGaussian(),
                slipRandom.nextDouble(0.25, 0.6));
    }

    private boolean allowsSlipAt(double timeS) {
        return switch (settings.conditions().slips()) {
            case ALWAYS -> true;
            case WALKING -> schedule.episodeAt(Activity.STOP, timeS) == null;
            case NEVER -> false;
        };
    }

    private @Nullable Knock knockIn(double onsetS, double endS) {
        boolean clear = onsetS > lastSlipS + KNOCK_CLEARANCE_S && endS < slipDueS - KNOCK_CLEARANCE_S;
        if (knockDueS > onsetS || !clear || endS + EFFECT_DURATION_S > settings.durationS()) {
            return null;
        }
        knockDueS += nextKnockIntervalS();
        return new Knock(
                knockRandom.nextDouble(onsetS, endS), knockRandom.nextDouble(0.7, 1.3), knockRandom.nextDouble(-1, 1));
    }

    /**
     * Draws the time to the next slip. The range is shortened to allow for the wait until the next right heel strike.
     */
    private double nextSlipIntervalS() {
        double rangeS = Math.max(
                0,
                settings.eventRates().maxIntervalS()
                        - 2.2 * meanStepS
                        - settings.eventRates().minIntervalS());
        return settings.eventRates().minIntervalS() + rangeS * slipRandom.nextDouble();
    }

    private double nextKnockIntervalS() {
        return 60 / settings.eventRates().knocksPerMin() * knockRandom.nextDouble(0.2, 1.8);
    }
}
