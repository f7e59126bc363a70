package dev.brace.dsp.filter;

import java.util.Arrays;
import java.util.BitSet;

/** Samples that are not numbers, of which one would spoil all that a filter gives. */
public final class MissingSamples {
    private MissingSamples() {}

    /** Holds the last number over each hole, in place, and returns the holes. Those at the start take the first. */
    public static BitSet bridge(double[] values) {
        BitSet holes = new BitSet();
        double held = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                held = values[i];
            } else {
                holes.set(i);
                values[i] = held;
            }
        }
        return holes;
    }
}
