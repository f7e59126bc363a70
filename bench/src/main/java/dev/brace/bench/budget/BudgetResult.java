package dev.brace.bench.budget;

import java.util.Locale;

/** Holds one budget, the value that was measured against it, and whether the budget is met. */
public record BudgetResult(String budget, String measured, boolean met) {
    /** Creates the result for a budget on the ratio to another measurement of the same run. */
    static BudgetResult ratioAtMost(String what, double maxRatio, String peer, double ratio) {
        return new BudgetResult(
                String.format(Locale.ROOT, "%s is within %.1f times %s", what, maxRatio, peer),
                String.format(Locale.ROOT, "%.2f times", ratio),
                ratio <= maxRatio);
    }
}
