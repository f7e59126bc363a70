package dev.brace.bench.budget;

/** One budget, the figure that was measured against it, and whether that meets it. */
public record Verdict(String budget, String measured, boolean met) {}
