package dev.brace.app.study.sway;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Tests whether EEG peaks precede corrections more often than they do when each EEG is shifted in time at random. An N1
 * is by definition next to a fast movement, so sway separates N1s from control peaks even when the EEG is unrelated to
 * it. This test does not have that bias.
 *
 * @param byChance the mean of {@code withN1} over the shifts
 */
record TimeLockingTest(int corrections, int withN1, double byChance, double p) {
    private static final int SHIFT_COUNT = 999;
    private static final double SIGNIFICANCE_LEVEL = 0.01;

    static TimeLockingTest of(List<CorrectionResponses> all) {
        Random random = new Random(1);
        int observed = coincidences(all, () -> 0);
        int[] shifted = IntStream.range(0, SHIFT_COUNT)
                .map(any -> coincidences(all, random::nextDouble))
                .toArray();
        return new TimeLockingTest(
                all.stream()
                        .mapToInt(responses -> responses.correctionsDuringEeg().size())
                        .sum(),
                observed,
                Arrays.stream(shifted).average().orElseThrow(),
                (1.0 + Arrays.stream(shifted).filter(count -> count >= observed).count()) / (1 + SHIFT_COUNT));
    }

    boolean isSignificant() {
        return p <= SIGNIFICANCE_LEVEL;
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "%s: a peak precedes %d of %d corrections, against %.1f by chance (p = %.3f).",
                isSignificant() ? "The EEG is related to sway" : "No relation between EEG and sway was found",
                withN1,
                corrections,
                byChance,
                p);
    }

    private static int coincidences(List<CorrectionResponses> all, DoubleSupplier shift) {
        return all.stream()
                .mapToInt(responses ->
                        responses.peaks().countN1sAfterShift(responses.correctionsDuringEeg(), shift.getAsDouble()))
                .sum();
    }
}
