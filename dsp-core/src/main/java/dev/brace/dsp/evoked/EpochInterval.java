package dev.brace.dsp.evoked;

import java.util.stream.IntStream;

/** A stretch of time about an event, with both its ends. */
public record EpochInterval(double fromMs, double toMs) {
    private static final double ROUNDING_MS = 1e-6;

    public boolean contains(double timeMs) {
        return timeMs >= fromMs - ROUNDING_MS && timeMs <= toMs + ROUNDING_MS;
    }

    public boolean contains(EpochInterval other) {
        return contains(other.fromMs) && contains(other.toMs);
    }

    /** The times of the samples from the one nearest each end, with the event on a sample. */
    public double[] timesMs(double rateHz) {
        return IntStream.rangeClosed((int) Math.round(fromMs * rateHz / 1e3), (int) Math.round(toMs * rateHz / 1e3))
                .mapToDouble(i -> 1e3 * i / rateHz)
                .toArray();
    }
}
