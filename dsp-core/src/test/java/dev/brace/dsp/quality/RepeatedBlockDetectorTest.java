package dev.brace.dsp.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatedBlockDetectorTest {
    private static final int MAX_BLOCK = 100;

    private final Random random = new Random(1);

    @Test
    void aBlockOfAnyLengthIsFoundUntilTheSourceRecovers() {
        for (int length = 2; length <= MAX_BLOCK; length++) {
            int block = length;
            int from = random.nextInt(200, 400);
            double[][] noise = noise(1500);

            int[] flagged = flagged(noise.length, i -> noise[i < from || i >= 1000 ? i : from + (i - from) % block]);

            assertThat(flagged[0]).isBetween(from + block, from + block + MAX_BLOCK + 32);
            assertThat(flagged)
                    .containsExactly(IntStream.range(flagged[0], 1000).toArray());
        }
    }

    @Test
    void aSourceThatSendsEachSampleSeveralTimesIsNotRepeating() {
        double[][] noise = noise(1000);

        assertThat(flagged(4000, i -> noise[i / 4])).isEmpty();
    }

    @Test
    void aSensorAtRestIsNotRepeatingHoweverCoarseItIs() {
        assertThat(flagged(1000, i -> new double[] {0, 9.81})).isEmpty();
        assertThat(flagged(1_000_000, i -> new double[] {0, random.nextInt(2)})).isEmpty();
    }

    private double[][] noise(int samples) {
        return IntStream.range(0, samples)
                .mapToObj(i -> random.doubles(3).toArray())
                .toArray(double[][]::new);
    }

    private static int[] flagged(int samples, IntFunction<double[]> source) {
        RepeatedBlockDetector detector = new RepeatedBlockDetector(MAX_BLOCK);
        return IntStream.range(0, samples)
                .filter(i -> detector.push(source.apply(i)))
                .toArray();
    }
}
