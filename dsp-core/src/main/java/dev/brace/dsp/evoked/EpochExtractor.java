package dev.brace.dsp.evoked;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Extracts epochs around events and interpolates them onto given times, so that recordings of different rates can be
 * averaged together.
 */
public final class EpochExtractor {
    /**
     * An epoch has a gap if it lasts longer than its sample count implies by more than this fraction. The tolerance
     * allows for timestamp jitter.
     */
    private static final double GAP_TOLERANCE = 0.02;

    private final Signal signal;
    private final BitSet missing;
    private final double[] timesMs;
    private final int[] baseline;

    /** {@code missing} marks the samples that no epoch may contain. */
    public EpochExtractor(Signal signal, BitSet missing, double[] timesMs, EpochInterval baseline) {
        this.signal = signal;
        this.missing = missing;
        this.timesMs = timesMs;
        this.baseline = baseline.indicesIn(timesMs);
        if (this.baseline.length == 0) {
            throw new BadInputException("the baseline holds no sample. Make it longer.");
        }
    }

    /**
     * Returns the baseline-corrected epoch by channel. It is empty if the epoch passes an end of the signal, a gap or a
     * missing sample.
     */
    public Optional<double[][]> extract(double eventS) {
        int centre = signal.indexAt(eventS);
        double[] samplePositions = Arrays.stream(timesMs)
                .map(ms -> centre + Math.rint(1e3 * ms * signal.rateHz()) / 1e6)
                .toArray();
        int first = (int) Math.floor(samplePositions[0]);
        int last = (int) Math.ceil(samplePositions[samplePositions.length - 1]);
        if (first < 0
                || last >= signal.samples()
                || !missing.get(first, last + 1).isEmpty()) {
            return Optional.empty();
        }
        double slack = Math.max(2, GAP_TOLERANCE * (last - first));
        double spanned = (signal.timesS()[last] - signal.timesS()[first]) * signal.rateHz();
        if (spanned - (last - first) > slack || Math.abs(signal.timesS()[centre] - eventS) * signal.rateHz() > slack) {
            return Optional.empty();
        }
        return Optional.of(Arrays.stream(signal.values())
                .map(channel -> baselineCorrected(channel, samplePositions))
                .toArray(double[][]::new));
    }

    public static double peakToPeak(double[] trace) {
        return Arrays.stream(trace).max().orElseThrow()
                - Arrays.stream(trace).min().orElseThrow();
    }

    private double[] baselineCorrected(double[] channel, double[] samplePositions) {
        double[] trace = Arrays.stream(samplePositions)
                .map(at -> channel[(int) at] + (at % 1) * (channel[(int) Math.ceil(at)] - channel[(int) at]))
                .toArray();
        double level =
                Arrays.stream(baseline).mapToDouble(i -> trace[i]).average().orElseThrow();
        Arrays.setAll(trace, i -> trace[i] - level);
        return trace;
    }
}
