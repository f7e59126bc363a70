package dev.brace.dsp.signal;

/** One channel as its source describes it. A type or unit that the source does not state is empty. */
public record Channel(String label, String type, String unit) {}
