package dev.brace.app.simulator;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.io.file.Numbers;
import java.util.SplittableRandom;

/**
 * What to simulate. Equal settings give equal samples.
 *
 * @param seed picks the run: its noise, strides and slips
 * @param person picks the head, the cap's fit and the gait, which a calibration and its trial must share
 * @param n1Uv the N1's mean size at Cz
 * @param minIntervalS with {@code maxIntervalS}, the time from one slip to the next, to within a stride
 * @param mainsHz 0 for no hum
 */
public record Walk(
        long seed,
        long person,
        double durationS,
        double eegRateHz,
        int channels,
        double n1Uv,
        double n1LatencyMs,
        double minIntervalS,
        double maxIntervalS,
        double mainsHz,
        double knocksPerMin) {
    /** A week, which is the longest walk and outlasts any session. */
    public static final double ENDLESS_S = 7 * 24 * 3600;

    public Walk {
        require("duration in seconds", durationS, 0.01, ENDLESS_S);
        require("EEG rate in Hz", eegRateHz, 100, 10_000);
        require("N1 size in µV", n1Uv, 0, 500);
        require("N1 latency in ms", n1LatencyMs, 80, 300);
        require("shortest slip interval in seconds", minIntervalS, 2, ENDLESS_S);
        require("longest slip interval in seconds", maxIntervalS, minIntervalS, ENDLESS_S);
        require("mains frequency in Hz", mainsHz, 0, 100);
        require("number of knocks a minute", knocksPerMin, 0, 20);
        if (!Cap.comesIn(channels)) {
            throw new BadInputException("the simulated cap has 8, 16, 32 or 64 channels, not " + channels + ".");
        }
    }

    /** Person 1 in a 16-channel cap at 500 Hz, slipping every 8 to 14 s, with an N1 of 35 µV at 150 ms. */
    public static Walk of(long seed, double durationS) {
        return new Walk(seed, 1, durationS, 500, 16, 35, 150, 8, 14, 50, 1);
    }

    public Walk withPerson(long other) {
        return new Walk(
                seed,
                other,
                durationS,
                eegRateHz,
                channels,
                n1Uv,
                n1LatencyMs,
                minIntervalS,
                maxIntervalS,
                mainsHz,
                knocksPerMin);
    }

    public Walk withEeg(double rateHz, int count) {
        return new Walk(
                seed,
                person,
                durationS,
                rateHz,
                count,
                n1Uv,
                n1LatencyMs,
                minIntervalS,
                maxIntervalS,
                mainsHz,
                knocksPerMin);
    }

    public Walk withN1(double sizeUv, double latencyMs) {
        return new Walk(
                seed,
                person,
                durationS,
                eegRateHz,
                channels,
                sizeUv,
                latencyMs,
                minIntervalS,
                maxIntervalS,
                mainsHz,
                knocksPerMin);
    }

    public Walk withSlipsEvery(double minS, double maxS) {
        return new Walk(
                seed, person, durationS, eegRateHz, channels, n1Uv, n1LatencyMs, minS, maxS, mainsHz, knocksPerMin);
    }

    public Walk withKnocks(double perMin) {
        return new Walk(
                seed,
                person,
                durationS,
                eegRateHz,
                channels,
                n1Uv,
                n1LatencyMs,
                minIntervalS,
                maxIntervalS,
                mainsHz,
                perMin);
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
            throw new BadInputException("the " + what + " must be from " + Numbers.format(least) + " to "
                    + Numbers.format(most) + ", not " + Numbers.format(value) + ".");
        }
    }
}
