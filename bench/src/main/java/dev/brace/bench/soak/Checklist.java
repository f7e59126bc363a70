package dev.brace.bench.soak;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Prints each check with its result, and remembers whether all have passed. */
@SuppressWarnings("AnnotateFormatMethod")
final class Checklist {
    private boolean passed = true;

    void check(boolean condition, String format, Object... values) {
        passed &= condition;
        print((condition ? "ok   " : "FAIL ") + format, values);
    }

    boolean passed() {
        return passed;
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    static double metric(Map<String, Double> metrics, String name) {
        return Objects.requireNonNull(metrics.get("brace_" + name), name);
    }
}
