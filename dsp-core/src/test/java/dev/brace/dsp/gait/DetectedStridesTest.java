package dev.brace.dsp.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DetectedStridesTest {
    @Property(tries = 30, seed = "1")
    void findsEveryStrikeAtAnyRatePaceWeightAndSign(
            @ForAll @IntRange(min = 50, max = 2000) int rateHz,
            @ForAll @DoubleRange(min = 0.7, max = 2.5) double strideS,
            @ForAll @IntRange(min = 300, max = 1500) int peakN,
            @ForAll boolean downwards) {
        Random noise = new Random(1);
        Signal force = signal(
                rateHz, 10 * strideS, t -> (downwards ? -peakN : peakN) * load(t / strideS) + 5 * noise.nextGaussian());

        DetectedStrides detected = DetectedStrides.detect(force, new ForceStrikeDetector());

        double riseS = 0.6 * strideS * Math.asin(ForceStrikeDetector.CONTACT_N / peakN) / Math.PI;
        assertThat(detected.strikesS())
                .containsExactly(
                        IntStream.range(0, 10)
                                .mapToDouble(n -> (n + 0.4) * strideS + riseS)
                                .toArray(),
                        within(0.03));
        assertThat(detected.strides()).hasSize(9);
    }

    @Test
    void aScuffAndABounceAreNotStrikes() {
        Signal force = signal(500, 3, t -> t > 1.1 && t < 1.15 ? 100 : t > 1.45 && t < 1.48 ? 0 : 700 * load(t));
        assertThat(DetectedStrides.detect(force, new ForceStrikeDetector()).strikesS())
                .containsExactly(new double[] {0.414, 1.414, 2.414}, within(0.002));
    }

    @Test
    void stridesOverAMissedStrikeOrAGapAreLeftOut() {
        Signal force = signal(100, 10, t -> t > 3 && t < 4 ? 0 : t > 7.6 && t < 7.8 ? Double.NaN : 700 * load(t));
        assertThat(DetectedStrides.detect(force, new ForceStrikeDetector()).strides())
                .extracting(stride -> (int) stride.fromS())
                .containsExactly(0, 1, 4, 5, 6, 8);
    }

    @Test
    void aHeelMarkerStrikeIsAtTheLowestPointNotAtAPause() {
        double[] knotsS = {0, 0.3, 0.7, 0.9, 0.94, 1};
        double[] knotsCm = {4, 4.6, 26, 7, 7.3, 4};
        Random noise = new Random(1);
        Signal heel = signal(200, 5.5, t -> {
            int k = (int) Arrays.stream(knotsS).filter(s -> s <= t % 1).count() - 1;
            return knotsCm[k]
                    + (knotsCm[k + 1] - knotsCm[k]) * (t % 1 - knotsS[k]) / (knotsS[k + 1] - knotsS[k])
                    + 0.02 * noise.nextGaussian();
        });
        assertThat(DetectedStrides.detect(heel, new HeelMarkerStrikeDetector()).strikesS())
                .containsExactly(new double[] {1, 2, 3, 4, 5}, within(0.011));
    }

    @Test
    void aCycleHasAPointAtEachHundredthOfItsStride() {
        GaitCycleBuffer cycles = new GaitCycleBuffer(1, 300);
        IntStream.range(0, 1000).forEach(i -> cycles.push(i / 100.0, new double[] {i}));
        double[][] points = new double[1][GaitCycleBuffer.POINTS];

        assertThat(cycles.extractCycle(8, 9.37, points)).isTrue();
        assertThat(points[0])
                .containsExactly(
                        IntStream.range(0, 100).mapToDouble(p -> 800 + 1.37 * p).toArray(), within(1e-9));
        assertThat(cycles.extractCycle(6.9, 8, points)).isFalse();
        assertThat(cycles.extractCycle(9, 10.1, points)).isFalse();
    }

    /** Returns the relative load: a swing for 40 % of each stride, then half a sine. */
    private static double load(double strides) {
        return Math.max(0, Math.sin(Math.PI * (strides % 1 - 0.4) / 0.6));
    }

    private static Signal signal(double rateHz, double durationS, DoubleUnaryOperator value) {
        double[] timesS = IntStream.range(0, (int) (rateHz * durationS))
                .mapToDouble(i -> i / rateHz)
                .toArray();
        return new Signal(List.of(new Channel("x", "", "")), rateHz, timesS, new double[][] {
            Arrays.stream(timesS).map(value).toArray()
        });
    }
}
