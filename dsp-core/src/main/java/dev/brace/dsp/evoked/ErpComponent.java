package dev.brace.dsp.evoked;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Describes a peak of an event-related potential (ERP). The peak is negative if its name begins with N. */
public record ErpComponent(String name, EpochInterval range) {
    /** These components follow a loss of balance. */
    public static final List<ErpComponent> BALANCE = List.of(
            new ErpComponent("P1", new EpochInterval(30, 90)),
            new ErpComponent("N1", new EpochInterval(90, 200)),
            new ErpComponent("P2", new EpochInterval(200, 400)),
            new ErpComponent("N2", new EpochInterval(200, 400)));

    /**
     * Returns the index of the most extreme local peak of this polarity in the range. A slope that ends at the edge of
     * the range is not a peak.
     */
    public OptionalInt findPeak(double[] timesMs, double[] trace) {
        int sign = name.startsWith("N") ? -1 : 1;
        return IntStream.range(1, trace.length - 1)
                .filter(i -> range.contains(timesMs[i]) && sign * trace[i] > 0)
                .filter(i -> sign * trace[i] > sign * trace[i - 1] && sign * trace[i] >= sign * trace[i + 1])
                .reduce((a, b) -> sign * trace[b] > sign * trace[a] ? b : a);
    }
}
