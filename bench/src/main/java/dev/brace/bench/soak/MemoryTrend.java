package dev.brace.bench.soak;

import java.util.ArrayList;
import java.util.List;

/** Holds readings of memory that were taken at even intervals, and checks that it does not grow. */
final class MemoryTrend {
    static final int READINGS = 60;

    private static final double MAX_GROWTH_MB = 16;

    /** In a shorter run the JIT compiler is still taking memory. */
    private static final double MIN_DURATION_S = 600;

    private final String name;
    private final List<Double> readingsMb = new ArrayList<>();

    MemoryTrend(String name) {
        this.name = name;
    }

    void add(double megabytes) {
        readingsMb.add(megabytes);
    }

    /** Compares the last fifth of the run with the second fifth, which follows the warm-up. */
    void check(double durationS, Checklist checks) {
        int fifth = readingsMb.size() / 5;
        double early = median(readingsMb.subList(fifth, 2 * fifth));
        double late = median(readingsMb.subList(readingsMb.size() - fifth, readingsMb.size()));
        boolean longEnough = durationS >= MIN_DURATION_S;
        checks.check(
                !longEnough || late - early <= MAX_GROWTH_MB,
                "%s: %.0f MB in the second fifth, %.0f MB in the last%s",
                name,
                early,
                late,
                longEnough ? "" : " (too short to assess)");
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
