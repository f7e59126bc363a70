package dev.brace.dsp.gait;

import dev.brace.dsp.quality.SampleLossDetector;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Holds all of one foot's heel strikes in a signal, and the strides between them.
 *
 * @param strides the gait cycles of the same signal, between plausible strikes with no gap in between
 */
public record DetectedStrides(double[] strikesS, List<Segment> strides) {
    /** Detects strikes in the signal's first channel. Non-finite values count as lost samples. */
    public static DetectedStrides detect(Signal signal, HeelStrikeDetector detector) {
        SampleLossDetector clock = new SampleLossDetector(signal.rateHz());
        GaitCycleBuffer cycles = new GaitCycleBuffer(
                1, (int) Math.min(signal.samples(), 2 * StrideValidator.MAX_STRIDE_S * signal.rateHz() + 1));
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
                detector.restart();
                lastS = Double.NaN;
            }
            cycles.push(timeS, new double[] {value});
            double heelS = detector.push(timeS, value);
            if (!Double.isNaN(heelS)) {
                double[][] points = new double[1][GaitCycleBuffer.POINTS];
                if (check.accepts(heelS - lastS) && cycles.extractCycle(lastS, heelS, points)) {
                    strides.add(GaitCycleBuffer.toSegment(lastS, heelS, points));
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

    public double meanStrideS() {
        return Arrays.stream(durationsS()).average().orElse(Double.NaN);
    }

    /** Returns the sample standard deviation of the stride durations. */
    public double strideSdS() {
        double meanS = meanStrideS();
        return Math.sqrt(
                Arrays.stream(durationsS()).map(s -> (s - meanS) * (s - meanS)).sum() / (strides.size() - 1));
    }
}
