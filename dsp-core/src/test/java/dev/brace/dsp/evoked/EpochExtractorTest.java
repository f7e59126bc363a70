package dev.brace.dsp.evoked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Signal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EpochExtractorTest {
    private static final double[] TIMES_MS = new EpochInterval(-100, 200).timesMs(100);
    private static final EpochInterval BASELINE = new EpochInterval(-100, 0);

    @Property(tries = 30, seed = "1")
    void aRampGivesTheSameEpochAtAnyRateAndOffset(
            @ForAll @IntRange(min = 50, max = 2000) int rateHz, @ForAll @IntRange(max = 100_000) int offset) {
        double[] epoch = new EpochExtractor(ramp(rateHz, offset), new BitSet(), TIMES_MS, BASELINE)
                .extract(1)
                .orElseThrow()[0];
        assertThat(epoch)
                .containsExactly(Arrays.stream(TIMES_MS).map(ms -> ms + 50).toArray(), within(1e-4));
    }

    @Test
    void noEpochCrossesAnEndAGapOrAMissingSample() {
        Signal signal = ramp(100, 0);
        IntStream.range(200, 300).forEach(i -> signal.timesS()[i] += 1);
        BitSet missing = new BitSet();
        missing.set(110);
        EpochExtractor epochs = new EpochExtractor(signal, missing, TIMES_MS, BASELINE);
        assertThat(DoubleStream.of(0.05, 0.1, 1, 1.5, 1.9, 2.5, 3.5, 3.9, 50)
                        .filter(s -> epochs.extract(s).isPresent()))
                .containsExactly(0.1, 1.5, 3.5);
    }

    @Test
    void aPeakIsALocalExtremumOfTheComponentsPolarity() {
        double[] timesMs = {0, 10, 20, 30, 40, 50};
        double[] trace = {0, -2, 1, -3, -4, -5};
        assertThat(new ErpComponent("N1", new EpochInterval(10, 40)).findPeak(timesMs, trace))
                .hasValue(1);
        assertThat(new ErpComponent("P1", new EpochInterval(10, 40)).findPeak(timesMs, trace))
                .hasValue(2);
        assertThat(new ErpComponent("P2", new EpochInterval(10, 40))
                        .findPeak(timesMs, new double[] {0, -2, -1, -3, -4, -5}))
                .isEmpty();
        assertThat(new ErpComponent("N2", new EpochInterval(30, 40)).findPeak(timesMs, trace))
                .isEmpty();
    }

    @Test
    void theStandardErrorUsesTheSampleVariance() {
        EpochAverage mean = new EpochAverage(1);
        DoubleStream.of(1, 2, 6).forEach(value -> mean.add(new double[] {value}));
        assertThat(mean.values()).containsExactly(3);
        assertThat(mean.standardErrors()[0]).isCloseTo(Math.sqrt(7.0 / 3), within(1e-12));
    }

    /** Returns a signal that rises by 1 each millisecond, for 3 s. */
    private static Signal ramp(int rateHz, double offset) {
        double[] timesS = IntStream.range(0, 3 * rateHz)
                .mapToDouble(i -> (double) i / rateHz)
                .toArray();
        double[][] values = {Arrays.stream(timesS).map(s -> offset + 1e3 * s).toArray()};
        return new Signal(List.of(new Channel("Cz", "EEG", "µV")), rateHz, timesS, values);
    }
}
