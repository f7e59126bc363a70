package dev.brace.dsp.gait;

import dev.brace.dsp.quality.SampleClock;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * All of one foot's heel strikes in a signal.
 *
 * @param strides the cycles of that same signal, between plausible strikes with no gap in between
 */
public record Footfalls(double[] strikesS, List<Segment> strides) {
    /** Reads the signal's first channel. Values that are not numbers count as lost. */
    public static Footfalls in(Signal signal, Strikes finder) {
        SampleClock clock = new SampleClock(signal.rateHz());
        Cycles cycles =
                new Cycles(1, (int) Math.min(signal.samples(), 2 * StrideCheck.LONGEST_S * signal.rateHz() + 1));
        StrideCheck check = new StrideCheck();
        DoubleStream.Builder strikesS = DoubleStream.builder();
        List<Segment> strides = new ArrayList<>();
        double lastS = Double.NaN;
        for (int i = 0; i < signal.samples(); i++) {
            double timeS = signal.timesS()[i];
            double value = signal.values()[0][i];
            if (!Double.isFinite(value)) {
                continue;
            }
            if (clock.lostBefore(timeS, Double.NaN) == SampleClock.BREAK) {
                finder.restart();
                lastS = Double.NaN;
            }
            cycles.push(timeS, new double[] {value});
            double heelS = finder.push(timeS, value);
            if (!Double.isNaN(heelS)) {
                double[][] points = new double[1][Cycles.POINTS];
                if (check.accepts(heelS - lastS) && cycles.cut(lastS, heelS, points)) {
                    strides.add(Cycles.segment(lastS, heelS, points));
                }
                strikesS.add(heelS);
                lastS = heelS;
            }
        }
        return new Footfalls(strikesS.build().toArray(), List.copyOf(strides));
    }

    public double[] durationsS() {
        return strides.stream()
                .mapToDouble(stride -> stride.toS() - stride.fromS())
                .toArray();
    }

    public double meanS() {
        return Arrays.stream(durationsS()).average().orElse(Double.NaN);
    }

    /** The sample standard deviation. */
    public double deviationS() {
        double meanS = meanS();
        return Math.sqrt(
                Arrays.stream(durationsS()).map(s -> (s - meanS) * (s - meanS)).sum() / (strides.size() - 1));
    }
}
