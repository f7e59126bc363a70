package dev.brace.dsp.filter;

import java.util.Arrays;
import java.util.BitSet;

/** Fills non-finite samples, because a single one would corrupt all later output of a filter. */
public final class MissingSamples {
    private MissingSamples() {}

    /**
     * Replaces each non-finite sample with the last finite one, in place, and returns the replaced positions. Samples
     * at the start take the first finite value.
     */
    public static BitSet fillByHolding(double[] values) {
        BitSet missing = new BitSet();
        double held = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                held = values[i];
            } else {
                missing.set(i);
                values[i] = held;
            }
        }
        return missing;
    }
}
