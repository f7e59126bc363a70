package dev.brace.app.simulator;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.NumberText;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Says what to simulate. Equal settings give equal samples.
 *
 * @param seed chooses the run: its noise, strides and slips
 * @param person chooses the head, the cap's fit and the gait, which a calibration and its trial must share
 */
public record SimulationSettings(
        long seed,
        long person,
        double durationS,
        EegSettings eeg,
        N1Settings n1,
        EventRates eventRates,
        Bouts bouts,
        Conditions conditions) {
    /** The longest simulation lasts a week, which is longer than any session. */
    public static final double MAX_DURATION_S = 7 * 24 * 3600;

    /** Says how the EEG is recorded. A {@code mainsHz} of 0 means no mains hum. */
    public record EegSettings(double rateHz, int channels, double mainsHz) {
        public EegSettings {
            requireInRange("EEG rate in Hz", rateHz, 100, 10_000);
            requireInRange("mains frequency in Hz", mainsHz, 0, 100);
            if (!ElectrodeCap.hasLayoutFor(channels)) {
                throw new BadInputException("the simulated cap has 8, 16, 32 or 64 channels, not " + channels + ".");
            }
        }
    }

    /** Gives the mean amplitude and latency of the N1 at Cz. */
    public record N1Settings(double sizeUv, double latencyMs) {
        public N1Settings {
            requireInRange("N1 size in µV", sizeUv, 0, 500);
            requireInRange("N1 latency in ms", latencyMs, 80, 300);
        }
    }

    /** Gives the time from one slip to the next, to within a stride, and how often the cable is knocked. */
    public record EventRates(double minIntervalS, double maxIntervalS, double knocksPerMin) {
        public EventRates {
            requireInRange("shortest slip interval in seconds", minIntervalS, 2, MAX_DURATION_S);
            requireInRange("longest slip interval in seconds", maxIntervalS, minIntervalS, MAX_DURATION_S);
            requireInRange("number of knocks a minute", knocksPerMin, 0, 20);
        }
    }

    /** Gives the durations of the stable and unstable bouts, which alternate, starting with a stable one. */
    public record Bouts(double stableS, double unstableS) {
        public static final Bouts STABLE = new Bouts(2 * MAX_DURATION_S, 0);
        public static final Bouts UNSTABLE = new Bouts(0, 2 * MAX_DURATION_S);

        public static Bouts alternating(double eachS) {
            requireInRange("length of a bout in seconds", eachS, 2, MAX_DURATION_S);
            return new Bouts(eachS, eachS);
        }

        boolean isUnstable(double timeS) {
            return Math.max(0, timeS) % (stableS + unstableS) >= stableS;
        }
    }

    /** Says when slips may come. */
    public enum Slips {
        ALWAYS,
        /** No slip comes while the belt slows to a stop, rests or starts again. */
        WALKING,
        NEVER
    }

    /**
     * Says how the session differs from a steady walk in a cap that never moves.
     *
     * @param capShakeUv the typical first peak, at the rim of the cap, of the artefact of a slip or a knock
     */
    public record Conditions(Set<Activity> activities, Slips slips, double capShakeUv) {
        public Conditions {
            activities = Set.copyOf(activities);
            requireInRange("cap shake in µV", capShakeUv, 0, 5000);
        }
    }

    public SimulationSettings {
        requireInRange("duration in seconds", durationS, 0.01, MAX_DURATION_S);
    }

    /**
     * Returns the default settings: person 1 in a 16-channel cap at 500 Hz, slipping every 8 to 14 s, with an N1 of 35
     * µV at 150 ms.
     */
    public static SimulationSettings of(long seed, double durationS) {
        return new SimulationSettings(
                seed,
                1,
                durationS,
                new EegSettings(500, 16, 50),
                new N1Settings(35, 150),
                new EventRates(8, 14, 1),
                Bouts.STABLE,
                new Conditions(Set.of(), Slips.ALWAYS, 0));
    }

    public SimulationSettings withPerson(long other) {
        return new SimulationSettings(seed, other, durationS, eeg, n1, eventRates, bouts, conditions);
    }

    public SimulationSettings withEeg(double rateHz, int channels) {
        return new SimulationSettings(
                seed,
                person,
                durationS,
                new EegSettings(rateHz, channels, eeg.mainsHz),
                n1,
                eventRates,
                bouts,
                conditions);
    }

    public SimulationSettings withN1(double sizeUv, double latencyMs) {
        return new SimulationSettings(
                seed, person, durationS, eeg, new N1Settings(sizeUv, latencyMs), eventRates, bouts, conditions);
    }

    public SimulationSettings withSlipsEvery(double minS, double maxS) {
        return new SimulationSettings(
                seed,
                person,
                durationS,
                eeg,
                n1,
                new EventRates(minS, maxS, eventRates.knocksPerMin),
                bouts,
                conditions);
    }

    public SimulationSettings withKnocks(double perMin) {
        return new SimulationSettings(
                seed,
                person,
                durationS,
                eeg,
                n1,
                new EventRates(eventRates.minIntervalS, eventRates.maxIntervalS, perMin),
                bouts,
                conditions);
    }

    public SimulationSettings withBouts(Bouts other) {
        return new SimulationSettings(seed, person, durationS, eeg, n1, eventRates, other, conditions);
    }

    public SimulationSettings withActivities(Activity... activities) {
        return with(new Conditions(Set.copyOf(List.of(activities)), conditions.slips, conditions.capShakeUv));
    }

    public SimulationSettings withSlips(Slips slips) {
        return with(new Conditions(conditions.activities, slips, conditions.capShakeUv));
    }

    public SimulationSettings withCapShake(double peakUv) {
        return with(new Conditions(conditions.activities, conditions.slips, peakUv));
    }

    private SimulationSettings with(Conditions other) {
        return new SimulationSettings(seed, person, durationS, eeg, n1, eventRates, bouts, other);
    }

    /**
     * Returns random numbers that differ from run to run. Each purpose has its own sequence, so that changing one
     * setting leaves the rest of the simulation unchanged.
     */
    SplittableRandom runRandom(String purpose) {
        return random(new SplittableRandom(person).nextLong() + seed, purpose);
    }

    /** Returns random numbers that are the same in every run of this person. */
    SplittableRandom personRandom(String purpose) {
        return random(person, purpose);
    }

    private static SplittableRandom random(long seed, String purpose) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode());
    }

    private static void requireInRange(String what, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new BadInputException("the " + what + " must be from " + NumberText.format(min) + " to "
                    + NumberText.format(max) + ", not " + NumberText.format(value) + ".");
        }
    }
}
