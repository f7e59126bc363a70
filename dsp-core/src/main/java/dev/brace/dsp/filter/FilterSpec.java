package dev.brace.dsp.filter;

import java.util.List;
import java.util.stream.IntStream;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A filter described by its band, so that it can be designed for whatever rate a stream turns out to have.
 *
 * @param order of the Butterworth prototype, as in SciPy; a notch is always of order 2
 * @param lowHz the lower edge; 0 for a low-pass
 * @param highHz the upper edge; 0 for a high-pass
 */
public record FilterSpec(Type type, int order, double lowHz, double highHz) {
    private static final double NOTCH_Q = 10;
    private static final int MAX_ORDER = 16;
    /** A low-pass edge or a notch above this fraction of the sampling rate has nothing to remove, so it is left out. */
    private static final double MAX_EDGE_FRACTION = 0.49;

    public enum Type {
        HIGH_PASS,
        LOW_PASS,
        BAND_PASS,
        NOTCH
    }

    public FilterSpec {
        boolean lower = type == Type.LOW_PASS || lowHz > 0;
        boolean upper = type == Type.HIGH_PASS || highHz > lowHz;
        if (order < 1 || order > MAX_ORDER || !lower || !upper) {
            throw new IllegalArgumentException("no such filter: order " + order + ", " + lowHz + "-" + highHz + " Hz");
        }
    }

    public static FilterSpec highPass(int order, double hz) {
        return new FilterSpec(Type.HIGH_PASS, order, hz, 0);
    }

    public static FilterSpec lowPass(int order, double hz) {
        return new FilterSpec(Type.LOW_PASS, order, 0, hz);
    }

    public static FilterSpec bandPass(int order, double lowHz, double highHz) {
        return new FilterSpec(Type.BAND_PASS, order, lowHz, highHz);
    }

    /**
     * Returns a notch that is wide enough for a drifting mains frequency. It delays the EEG band by a third of a
     * millisecond.
     */
    public static FilterSpec notch(double hz) {
        double half = hz / NOTCH_Q / 2;
        return new FilterSpec(Type.NOTCH, 2, hz - half, hz + half);
    }

    /** Returns whether a signal at this rate can hold both edges. */
    public boolean fits(double rateHz) {
        return Math.max(lowHz, highHz) <= MAX_EDGE_FRACTION * rateHz;
    }

    List<BiquadSection> design(double rateHz) {
        double centreHz = (lowHz + highHz) / 2;
        if ((type == Type.NOTCH ? centreHz : highHz) > MAX_EDGE_FRACTION * rateHz) {
            return type == Type.BAND_PASS ? highPass(order, lowHz).design(rateHz) : List.of();
        }
        Butterworth filter = new Butterworth();
        switch (type) {
            case HIGH_PASS -> filter.highPass(order, rateHz, lowHz);
            case LOW_PASS -> filter.lowPass(order, rateHz, highHz);
            case BAND_PASS -> filter.bandPass(order, rateHz, centreHz, highHz - lowHz);
            case NOTCH -> {
                double gain = 1 / (1 + Math.tan(Math.PI * (highHz - lowHz) / rateHz));
                double middle = -2 * gain * Math.cos(2 * Math.PI * centreHz / rateHz);
                return List.of(new BiquadSection(gain, middle, gain, middle, 2 * gain - 1));
            }
        }
        return IntStream.range(0, filter.getNumBiquads())
                .mapToObj(i -> section(filter.getBiquad(i)))
                .toList();
    }

    private static BiquadSection section(Biquad q) {
        double a0 = q.getA0();
        return new BiquadSection(q.getB0() / a0, q.getB1() / a0, q.getB2() / a0, q.getA1() / a0, q.getA2() / a0);
    }
}
