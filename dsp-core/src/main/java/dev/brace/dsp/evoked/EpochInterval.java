package dev.brace.dsp.evoked;

import java.util.stream.IntStream;

/** Describes a time interval relative to an event. Both ends are included. */
public record EpochInterval(double fromMs, double toMs) {
    private static final double ROUNDING_MS = 1e-6;

    public boolean contains(double timeMs) {
        return timeMs >= fromMs - ROUNDING_MS && timeMs <= toMs + ROUNDING_MS;
    }

    /** Returns the indices of the times that lie in the interval. */
    public int[] indicesIn(double[] timesMs) {
        return IntStream.range(0, timesMs.length)
                .filter(i -> contains(timesMs[i]))
                .toArray();
    }

    public boolean contains(EpochInterval other) {
        return contains(other.fromMs) && contains(other.toMs);
    }

    /**
     * Returns the sample times from the sample nearest the start to the sample nearest the end, with the event on a
     * sample.
     */
    public double[] timesMs(double rateHz) {
        return IntStream.rangeClosed((int) Math.round(fromMs * rateHz / 1e3), (int) Math.round(toMs * rateHz / 1e3))
                .mapToDouble(i -> 1e3 * i / rateHz)
                .toArray();
    }
}
