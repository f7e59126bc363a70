package dev.brace.app.simulator;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.format.file.NumberText;

import java.util.SplittableRandom;

/**
 * What to simulate. Equal settings give equal samples.
 *
 * @param seed picks the run: its noise, strides and slips
 * @param person picks the head, the cap's fit and the gait, which a calibration and its trial must share
 */
public record SimulationSettings(long seed, long person, double durationS, Amplifier eeg, Response n1, Mishaps mishaps, Bouts bouts) {
    /** A week, which is the longest walk and outlasts any session. */
    public static final double ENDLESS_S = 7 * 24 * 3600;

    /** How the EEG is taken; {@code mainsHz} is 0 for no hum. */
    public record Amplifier(double rateHz, int channels, double mainsHz) {
        public Amplifier {
            require("EEG rate in Hz", rateHz, 100, 10_000);
            require("mains frequency in Hz", mainsHz, 0, 100);
            if (!ElectrodeCap.comesIn(channels)) {
                throw new BadInputException("the simulated cap has 8, 16, 32 or 64 channels, not " + channels + ".");
            }
        }
    }

    /** The mean N1 at Cz. */
    public record Response(double sizeUv, double latencyMs) {
        public Response {
            require("N1 size in µV", sizeUv, 0, 500);
            require("N1 latency in ms", latencyMs, 80, 300);
        }
    }

    /** The time from one slip to the next, to within a stride, and how often the cable is knocked. */
    public record Mishaps(double minIntervalS, double maxIntervalS, double knocksPerMin) {
        public Mishaps {
            require("shortest slip interval in seconds", minIntervalS, 2, ENDLESS_S);
            require("longest slip interval in seconds", maxIntervalS, minIntervalS, ENDLESS_S);
            require("number of knocks a minute", knocksPerMin, 0, 20);
        }
    }

    /** So long stable, then so long unstable, and so on in turn. */
    public record Bouts(double stableS, double unstableS) {
        public static final Bouts STABLE = new Bouts(2 * ENDLESS_S, 0);
        public static final Bouts UNSTABLE = new Bouts(0, 2 * ENDLESS_S);

        public static Bouts alternating(double eachS) {
            require("length of a bout in seconds", eachS, 2, ENDLESS_S);
            return new Bouts(eachS, eachS);
        }

        boolean isUnstable(double timeS) {
            return Math.max(0, timeS) % (stableS + unstableS) >= stableS;
        }
    }

    public SimulationSettings {
        require("duration in seconds", durationS, 0.01, ENDLESS_S);
    }

    /** Person 1 in a 16-channel cap at 500 Hz, slipping every 8 to 14 s, with an N1 of 35 µV at 150 ms. */
    public static SimulationSettings of(long seed, double durationS) {
        return new SimulationSettings(
                seed,
                1,
                durationS,
                new Amplifier(500, 16, 50),
                new Response(35, 150),
                new Mishaps(8, 14, 1),
                Bouts.STABLE);
    }

    public SimulationSettings withPerson(long other) {
        return new SimulationSettings(seed, other, durationS, eeg, n1, mishaps, bouts);
    }

    public SimulationSettings withEeg(double rateHz, int channels) {
        return new SimulationSettings(seed, person, durationS, new Amplifier(rateHz, channels, eeg.mainsHz), n1, mishaps, bouts);
    }

    public SimulationSettings withN1(double sizeUv, double latencyMs) {
        return new SimulationSettings(seed, person, durationS, eeg, new Response(sizeUv, latencyMs), mishaps, bouts);
    }

    public SimulationSettings withSlipsEvery(double minS, double maxS) {
        return new SimulationSettings(seed, person, durationS, eeg, n1, new Mishaps(minS, maxS, mishaps.knocksPerMin), bouts);
    }

    public SimulationSettings withKnocks(double perMin) {
        return new SimulationSettings(
                seed,
                person,
                durationS,
                eeg,
                n1,
                new Mishaps(mishaps.minIntervalS, mishaps.maxIntervalS, perMin),
                bouts);
    }

    public SimulationSettings withBouts(Bouts other) {
        return new SimulationSettings(seed, person, durationS, eeg, n1, mishaps, other);
    }

    /** Each purpose draws its own numbers, so that changing one setting leaves the rest of the walk as it was. */
    SplittableRandom chance(String purpose) {
        return random(new SplittableRandom(person).nextLong() + seed, purpose);
    }

    /** Numbers that are the same in every run of this person. */
    SplittableRandom trait(String purpose) {
        return random(person, purpose);
    }

    private static SplittableRandom random(long seed, String purpose) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode());
    }

    private static void require(String what, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException("the " + what + " must be from " + NumberText.format(least) + " to "
                    + NumberText.format(most) + ", not " + NumberText.format(value) + ".");
        }
    }
}
