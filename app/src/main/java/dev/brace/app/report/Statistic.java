package dev.brace.app.report;

import java.util.function.ToDoubleFunction;

/** Defines one column of a report, with its id for JSON and CSV and its heading for people. */
public record Statistic<T>(String id, String heading, int decimals, ToDoubleFunction<T> of) {
    /** Defines a column whose heading is its id. */
    public Statistic(String id, int decimals, ToDoubleFunction<T> of) {
        this(id, id, decimals, of);
    }
}
