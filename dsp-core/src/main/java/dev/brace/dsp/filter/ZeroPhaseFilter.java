package dev.brace.dsp.filter;

import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.List;

/**
 * Filters forwards and then backwards, so that no peak is shifted. It is not causal, so it is only for offline
 * analyses.
 */
public final class ZeroPhaseFilter {
    private ZeroPhaseFilter() {}

    public static Signal apply(Signal signal, List<FilterSpec> filters) {
        return signal.withValues(apply(signal.values(), signal.rateHz(), filters));
    }

    /** Gives the same result as SciPy's {@code sosfiltfilt} with {@code padtype=None}. The input is not changed. */
    public static double[][] apply(double[][] byChannel, double rateHz, List<FilterSpec> filters) {
        double[][] out = Arrays.stream(byChannel).map(double[]::clone).toArray(double[][]::new);
        FilterBank bank = new FilterBank(filters, rateHz, out.length);
        int samples = out[0].length;
        double[] sample = new double[out.length];
        for (int step = 0; step < 2 * samples; step++) {
            int i = step < samples ? step : 2 * samples - 1 - step;
            if (step == samples) {
                bank.restart();
            }
            for (int c = 0; c < out.length; c++) {
                sample[c] = out[c][i];
            }
            bank.apply(sample);
            for (int c = 0; c < out.length; c++) {
                out[c][i] = sample[c];
            }
        }
        return out;
    }
}
