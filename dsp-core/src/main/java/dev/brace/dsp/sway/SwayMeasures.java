package dev.brace.dsp.sway;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Holds a whole recording's sway at the plates' own rate, with NaN while they are unloaded. The centre of pressure on
 * the two axes is as measured. The other measures are front to back, and come from forces smoothed by a zero-phase
 * filter.
 */
public record SwayMeasures(
        double rateHz,
        TimeSeries copXCm,
        TimeSeries copYCm,
        TimeSeries copCm,
        TimeSeries velocityCmS,
        TimeSeries shearN) {
    /** Sway has no content above this cutoff, and the derivative of unsmoothed samples is mostly noise. */
    public static final List<FilterSpec> SMOOTHING = List.of(FilterSpec.lowPass(2, 10));

    /** A gap is longer than the chunks in which some devices timestamp their samples. */
    static final double GAP_S = 0.15;

    private static final double MIN_SEGMENT_S = 1;

    /** Computes the measures from the channels of {@link ForcePlates#channelIndices()}. */
    public static SwayMeasures of(Signal forces, ForcePlates plates) {
        SwayMeasures sway = new SwayMeasures(
                forces.rateHz(),
                nanSeries(forces),
                nanSeries(forces),
                nanSeries(forces),
                nanSeries(forces),
                nanSeries(forces));
        double[] sample = new double[forces.values().length];
        int from = 0;
        for (int i = 0; i < forces.samples(); i++) {
            RowMatrices.column(forces.values(), i, sample);
            boolean valid = plates.isLoaded(sample) && Arrays.stream(sample).allMatch(Double::isFinite);
            if (valid) {
                sway.copXCm.values()[i] = plates.copXCm(sample);
                sway.copYCm.values()[i] = plates.copYCm(sample);
            }
            if (!valid || (i > 0 && forces.timesS()[i] - forces.timesS()[i - 1] > GAP_S)) {
                sway.fillSegment(forces, plates, from, i);
                from = valid ? i : i + 1;
            }
        }
        sway.fillSegment(forces, plates, from, forces.samples());
        if (sway.velocityCmS.finiteValues().findAny().isEmpty()) {
            throw new BadInputException(
                    "the plate is unloaded: it never carries 100 N for a second. Check that someone stood"
                            + " on it, and that Fz is in newtons or states its unit.");
        }
        return sway;
    }

    /** Returns a base of support of this length, centred on the median centre of pressure. */
    public BaseOfSupport centredBaseOfSupport(double lengthCm) {
        double middleCm = copCm.median();
        return new BaseOfSupport(middleCm - lengthCm / 2, middleCm + lengthCm / 2);
    }

    public TimeSeries timeToBoundaryS(BaseOfSupport feet) {
        return new TimeSeries(
                copCm.timesS(),
                IntStream.range(0, copCm.values().length)
                        .mapToDouble(i -> feet.timeToBoundaryS(
                                copCm.values()[i], velocityCmS.values()[i]))
                        .toArray());
    }

    /** Each valid segment is smoothed separately, so that invalid samples do not leak into it. */
    private void fillSegment(Signal forces, ForcePlates plates, int from, int to) {
        if (to - from < MIN_SEGMENT_S * forces.rateHz()) {
            return;
        }
        double[][] smooth = ZeroPhaseFilter.apply(
                Arrays.stream(forces.values())
                        .map(channel -> Arrays.copyOfRange(channel, from, to))
                        .toArray(double[][]::new),
                forces.rateHz(),
                SMOOTHING);
        double[] cop = copCm.values();
        double[] sample = new double[smooth.length];
        for (int i = from; i < to; i++) {
            RowMatrices.column(smooth, i - from, sample);
            cop[i] = plates.copCm(sample);
            shearN.values()[i] = plates.shearN(sample);
        }
        for (int i = from + 1; i < to - 1; i++) {
            velocityCmS.values()[i] = (cop[i + 1] - cop[i - 1]) * forces.rateHz() / 2;
        }
    }

    private static TimeSeries nanSeries(Signal like) {
        return new TimeSeries(
                like.timesS(),
                DoubleStream.generate(() -> Double.NaN).limit(like.samples()).toArray());
    }
}
