package dev.brace.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RunningRmsNormaliserTest {
    @Test
    void aSignalThatTriplesReturnsToAboutUnitRms() {
        RunningRmsNormaliser scale = new RunningRmsNormaliser(1, 300, Float.POSITIVE_INFINITY);
        Random random = new Random(1);
        double squares = 0;
        for (int i = 0; i < 6000; i++) {
            float[] sample = {3 * (float) random.nextGaussian()};
            scale.apply(sample);
            squares += i < 2000 ? 0 : sample[0] * sample[0];
        }

        assertThat(Math.sqrt(squares / 4000)).isBetween(1.0, 1.2);
    }

    @Test
    void aQuickStartScalesALoudSignalWithinItsFirstSamples() {
        RunningRmsNormaliser scale = new RunningRmsNormaliser(1, 300, 1, 25);

        push(scale, 3, 25);
        assertThat(3 * scale.gain(0)).isBetween(1.0, 1.25);
        push(scale, 1, 3000);
        scale.resume();
        push(scale, 3, 25);
        assertThat(3 * scale.gain(0)).as("after a gap, the long memory stays").isGreaterThan(2);
    }

    @Test
    void aQuietStartDoesNotAmplifyWhatFollows() {
        RunningRmsNormaliser scale = new RunningRmsNormaliser(1, 300, 10, 25);

        push(scale, 0, 25);

        assertThat(scale.gain(0)).isOne();
    }

    private static void push(RunningRmsNormaliser scale, float value, int count) {
        for (int i = 0; i < count; i++) {
            scale.apply(new float[] {value});
        }
    }
}
