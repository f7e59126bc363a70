package dev.brace.bench.budget;

import java.util.Locale;

/** One budget, the figure that was measured against it, and whether that meets it. */
public record BudgetResult(String budget, String measured, boolean met) {
    /** For a ratio to something measured in the same run. */
    static BudgetResult atMost(String what, double times, String peer, double ratio) {
        return new BudgetResult(
                String.format(Locale.ROOT, "%s is within %.1f times %s", what, times, peer),
                String.format(Locale.ROOT, "%.2f times", ratio),
                ratio <= times);
    }
}
