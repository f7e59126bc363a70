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
 * A whole recording's sway, at the plates' own rate; NaN while they are unloaded. The centre of pressure on the two
 * axes is as measured. The rest is front to back, and from forces that were smoothed without delay.
 */
public record SwayMeasures(double rateHz, TimeSeries copXCm, TimeSeries copYCm, TimeSeries copCm, TimeSeries velocityCmS, TimeSeries shearN) {
    /** Sway has nothing faster, and a difference of unsmoothed samples is mostly noise. */
    public static final List<FilterSpec> SMOOTHING = List.of(FilterSpec.lowPass(2, 10));

    /** Longer than the bunches in which some devices stamp their samples. */
    private static final double GAP_S = 0.15;

    private static final double SHORTEST_STRETCH_S = 1;

    /** From the channels of {@link ForcePlates#positions()}. */
    public static SwayMeasures of(Signal forces, ForcePlates plates) {
        SwayMeasures sway =
                new SwayMeasures(forces.rateHz(), blank(forces), blank(forces), blank(forces), blank(forces), blank(forces));
        double[] sample = new double[forces.values().length];
        int from = 0;
        for (int i = 0; i < forces.samples(); i++) {
            RowMatrices.column(forces.values(), i, sample);
            boolean sound = plates.isLoaded(sample) && Arrays.stream(sample).allMatch(Double::isFinite);
            if (sound) {
                sway.copXCm.values()[i] = plates.copXCm(sample);
                sway.copYCm.values()[i] = plates.copYCm(sample);
            }
            if (!sound || (i > 0 && forces.timesS()[i] - forces.timesS()[i - 1] > GAP_S)) {
                sway.fill(forces, plates, from, i);
                from = sound ? i : i + 1;
            }
        }
        sway.fill(forces, plates, from, forces.samples());
        if (sway.velocityCmS.known().findAny().isEmpty()) {
            throw new BadInputException(
                    "the plate is unloaded: it never carries 100 N for a second. Check that someone stood"
                            + " on it, and that Fz is in newtons or states its unit.");
        }
        return sway;
    }

    /** Feet of this length, with the usual centre of pressure in their middle. */
    public BaseOfSupport centredFeet(double lengthCm) {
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

    /** Each stretch is smoothed alone, so that nothing unsound leaks into it. */
    private void fill(Signal forces, ForcePlates plates, int from, int to) {
        if (to - from < SHORTEST_STRETCH_S * forces.rateHz()) {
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

    private static TimeSeries blank(Signal like) {
        return new TimeSeries(
                like.timesS(),
                DoubleStream.generate(() -> Double.NaN).limit(like.samples()).toArray());
    }
}
