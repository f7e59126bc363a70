package dev.brace.dsp.filter;

import java.util.List;

/** Runs one cascade of filters over many channels. The inner loops go across channels, so the JIT vectorises them. */
public final class FilterBank {
    private final BiquadSection[] sections;
    private final double[][] state1;
    private final double[][] state2;
    private boolean started;

    public FilterBank(List<FilterSpec> filters, double rateHz, int channels) {
        sections = filters.stream().flatMap(f -> f.design(rateHz).stream()).toArray(BiquadSection[]::new);
        state1 = new double[sections.length][channels];
        state2 = new double[sections.length][channels];
    }

    /** Filters one sample of every channel, in place. */
    public void apply(double[] sample) {
        for (int s = 0; s < sections.length; s++) {
            if (!started) {
                initialiseSteadyState(sections[s], sample, state1[s], state2[s]);
            }
            filterSection(sections[s], sample, state1[s], state2[s]);
        }
        started = true;
    }

    /** Discards the filter state. The next sample initialises it again. */
    public void restart() {
        started = false;
    }

    /**
     * Sets the state as if the first sample had always been the input, so that an electrode's DC offset does not ring.
     */
    private static void initialiseSteadyState(BiquadSection q, double[] x, double[] z1, double[] z2) {
        double gain = q.gainAtDc();
        for (int c = 0; c < x.length; c++) {
            z1[c] = (gain - q.b0()) * x[c];
            z2[c] = (q.b2() - q.a2() * gain) * x[c];
        }
    }

    /** Applies one section in transposed direct form II. */
    private static void filterSection(BiquadSection q, double[] x, double[] z1, double[] z2) {
        double b0 = q.b0();
        double b1 = q.b1();
        double b2 = q.b2();
        double a1 = q.a1();
        double a2 = q.a2();
        for (int c = 0; c < x.length; c++) {
            double in = x[c];
            double out = b0 * in + z1[c];
            z1[c] = b1 * in - a1 * out + z2[c];
            z2[c] = b2 * in - a2 * out;
            x[c] = out;
        }
    }
}
