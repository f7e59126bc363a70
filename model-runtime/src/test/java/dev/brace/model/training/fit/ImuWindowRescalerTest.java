package dev.brace.model.training.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ImuWindowRescalerTest {
    /** A first-order high-pass filter answers a step with exp(-2 pi f t). */
    private static final double DECAY_PER_STEP = Math.exp(-2 * Math.PI * LegImu.HIGH_PASS_HZ / Model.RATE_HZ);

    private final ImuWindowRescaler rescaler = new ImuWindowRescaler(LegImu.input());

    @Property(tries = 100, seed = "1")
    void movementIsScaledAndGravityJumpsByTheSameFactorAndFades(@ForAll long seed) {
        float[] batch = new float[2 * LegImu.WINDOW_SIZE];
        IntStream.range(0, 2 * Model.WINDOW_STEPS).forEach(step -> batch[3 * step] = 1);
        float[] otherWindow = Arrays.copyOf(batch, LegImu.WINDOW_SIZE);

        rescaler.apply(batch, 1, new Random(seed));

        assertThat(batch).startsWith(otherWindow);
        double jump = (batch[batch.length - 3] - 1) * LegImu.GRAVITY / LegImu.RMS[2];
        assertThat(batch[batch.length - 1] / jump).isBetween(Math.pow(DECAY_PER_STEP, 61), 1.0);
        for (int x = LegImu.WINDOW_SIZE; x < batch.length - 3; x += 3) {
            if (batch[x] == 1) {
                assertThat(batch[x + 2]).isZero();
            } else {
                assertThat(batch[x + 5] / (double) batch[x + 2]).isCloseTo(DECAY_PER_STEP, within(1e-4));
            }
        }
    }
}
