package dev.brace.dsp.evoked;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A peak to look for. It is negative if its name begins with N. */
public record Wave(String name, Interval range) {
    /** Those that follow a loss of balance. */
    public static final List<Wave> BALANCE = List.of(
            new Wave("P1", new Interval(30, 90)),
            new Wave("N1", new Interval(90, 200)),
            new Wave("P2", new Interval(200, 400)),
            new Wave("N2", new Interval(200, 400)));

    /** The sample of the most extreme turning point of its sign in the range. A slope that ends there is no peak. */
    public OptionalInt find(double[] timesMs, double[] trace) {
        int sign = name.startsWith("N") ? -1 : 1;
        return IntStream.range(1, trace.length - 1)
                .filter(i -> range.contains(timesMs[i]) && sign * trace[i] > 0)
                .filter(i -> sign * trace[i] > sign * trace[i - 1] && sign * trace[i] >= sign * trace[i + 1])
                .reduce((a, b) -> sign * trace[b] > sign * trace[a] ? b : a);
    }
}
