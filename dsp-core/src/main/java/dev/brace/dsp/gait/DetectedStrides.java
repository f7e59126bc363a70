package dev.brace.dsp.gait;

import dev.brace.dsp.quality.SampleLossDetector;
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
public record DetectedStrides(double[] strikesS, List<Segment> strides) {
    /** Reads the signal's first channel. Values that are not numbers count as lost. */
    public static DetectedStrides in(Signal signal, HeelStrikeDetector finder) {
        SampleLossDetector clock = new SampleLossDetector(signal.rateHz());
        GaitCycleBuffer cycles =
                new GaitCycleBuffer(1, (int) Math.min(signal.samples(), 2 * StrideValidator.LONGEST_S * signal.rateHz() + 1));
        StrideValidator check = new StrideValidator();
        DoubleStream.Builder strikesS = DoubleStream.builder();
        List<Segment> strides = new ArrayList<>();
        double lastS = Double.NaN;
        for (int i = 0; i < signal.samples(); i++) {
            double timeS = signal.timesS()[i];
            double value = signal.values()[0][i];
            if (!Double.isFinite(value)) {
                continue;
            }
            if (clock.lostBefore(timeS, Double.NaN) == SampleLossDetector.BREAK) {
                finder.restart();
                lastS = Double.NaN;
            }
            cycles.push(timeS, new double[] {value});
            double heelS = finder.push(timeS, value);
            if (!Double.isNaN(heelS)) {
                double[][] points = new double[1][GaitCycleBuffer.POINTS];
                if (check.accepts(heelS - lastS) && cycles.cut(lastS, heelS, points)) {
                    strides.add(GaitCycleBuffer.segment(lastS, heelS, points));
                }
                strikesS.add(heelS);
                lastS = heelS;
            }
        }
        return new DetectedStrides(strikesS.build().toArray(), List.copyOf(strides));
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
