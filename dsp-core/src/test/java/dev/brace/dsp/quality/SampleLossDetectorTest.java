package dev.brace.dsp.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleLossDetectorTest {
    private static final double RATE_HZ = 500;

    private final SampleLossDetector detector = new SampleLossDetector(RATE_HZ);

    @Property(tries = 30, seed = "1")
    void everyLostSampleIsAccountedFor(@ForAll long seed) {
        Random random = new Random(seed);
        SampleLossDetector fresh = new SampleLossDetector(RATE_HZ);
        int accounted = 0;
        for (int i = 0; i < 5000; i++) {
            if (i == 0 || i == 4999 || random.nextDouble() > 0.3) {
                accounted += 1 + fresh.lostBefore(1000 + i / RATE_HZ, Double.NaN);
            }
        }

        assertThat(accounted).isBetween(4998, 5000);
        assertThat(fresh.lossFraction()).isCloseTo(0.3, within(0.04));
        assertThat(fresh.breaks()).isZero();
    }

    @Property(tries = 30, seed = "1")
    void chunksWithArrivalJitterAreNotCountedAsLoss(@ForAll long seed) {
        Random random = new Random(seed);
        SampleLossDetector fresh = new SampleLossDetector(RATE_HZ);
        for (int chunk = 0; chunk < 1000; chunk++) {
            double lateS = 0.015 * random.nextDouble();
            for (int i = 0; i < 10; i++) {
                fresh.lostBefore((10 * chunk + i) / RATE_HZ + lateS, Double.NaN);
            }
        }

        assertThat(fresh.lossFraction()).isLessThan(0.002);
        assertThat(fresh.breaks()).isZero();
    }

    @Test
    void aWrappingCounterRevealsLossDespiteRegularTimestamps() {
        int[] counts = {998, 999, 0, 1, 5, 6};

        assertThat(IntStream.range(0, counts.length)
                        .map(i -> detector.lostBefore(i / RATE_HZ, counts[i]))
                        .toArray())
                .containsExactly(0, 0, 0, 0, 3, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1000.012, 999.988})
    void anHourOfSlightClockDriftCausesNoBreak(double trueHz) {
        SampleLossDetector nominal = new SampleLossDetector(1000);
        long steps = 0;
        for (int i = 0; i < 3600 * trueHz; i++) {
            steps += 1 + nominal.lostBefore(i / trueHz, Double.NaN);
        }

        assertThat(nominal.breaks()).isZero();
        assertThat(steps).isBetween(3_599_995L, 3_600_050L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, -0.2, 1.7e9, -1.7e9})
    void aTimestampJumpIsOneBreak(double jumpS) {
        IntStream.range(0, 100).forEach(i -> detector.lostBefore(i / RATE_HZ + (i < 50 ? 0 : jumpS), Double.NaN));

        assertThat(detector.breaks()).isEqualTo(1);
        assertThat(detector.lossFraction()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.07, 0", "5, 1"})
    void aStallIsNoGapWhileTheCounterIsUnbroken(double stallS, int breaks) {
        for (int i = 0; i < 1000; i++) {
            detector.lostBefore(i / RATE_HZ + (i < 300 ? 0 : stallS), i % 400);
        }

        assertThat(detector.breaks()).isEqualTo(breaks);
        assertThat(detector.lossFraction()).isZero();
    }
}
