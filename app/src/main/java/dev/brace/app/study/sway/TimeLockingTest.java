package dev.brace.app.study.sway;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Whether peaks precede corrections more often than they do when each EEG is shifted in time at random. An N1 is by
 * definition next to a fast movement, so sway tells N1s from controls even when the EEG has nothing to do with it. This
 * does not share that fault.
 *
 * @param byChance the mean of {@code withN1} over the shifts
 */
record TimeLockingTest(int corrections, int withN1, double byChance, double p) {
    private static final int SHIFTS = 999;
    private static final double SIGNIFICANT = 0.01;

    static TimeLockingTest of(List<CorrectionResponses> all) {
        Random random = new Random(1);
        int found = coincidences(all, () -> 0);
        int[] shifted = IntStream.range(0, SHIFTS)
                .map(any -> coincidences(all, random::nextDouble))
                .toArray();
        return new TimeLockingTest(
                all.stream().mapToInt(own -> own.witnessed().size()).sum(),
                found,
                Arrays.stream(shifted).average().orElseThrow(),
                (1.0 + Arrays.stream(shifted).filter(count -> count >= found).count()) / (1 + SHIFTS));
    }

    boolean isFound() {
        return p <= SIGNIFICANT;
    }

    String verdict() {
        return String.format(
                Locale.ROOT,
                "%s: a peak precedes %d of %d corrections, against %.1f by chance (p = %.3f).",
                isFound() ? "The EEG is related to sway" : "No relation between EEG and sway was found",
                withN1,
                corrections,
                byChance,
                p);
    }

    private static int coincidences(List<CorrectionResponses> all, DoubleSupplier shift) {
        return all.stream()
                .mapToInt(own -> own.peaks().coincidences(own.witnessed(), shift.getAsDouble()))
                .sum();
    }
}
