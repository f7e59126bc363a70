package dev.brace.model.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class StartMeanRemoverTest {
    @Test
    void aFirstSampleFarFromRestLeavesLittleOffset() {
        StartMeanRemover remover = new StartMeanRemover(100, 1);
        assertThat(feed(remover, 1, 20)).isZero();
        assertThat(feed(remover, 24, 10)).isCloseTo(-10.0 / 25, within(1e-9));
    }

    @Test
    void afterHalfASecondAChangePassesWhole() {
        StartMeanRemover remover = new StartMeanRemover(200, 1);
        feed(remover, 100, 700);
        assertThat(feed(remover, 300, 900)).isEqualTo(200);
        remover.restart();
        assertThat(feed(remover, 1, 900)).isZero();
    }

    @Test
    void afterAFaultTheEarlierMeanIsKeptUnlessTheOffsetHasChanged() {
        StartMeanRemover remover = new StartMeanRemover(100, 1);
        for (int i = 0; i < 400; i++) {
            feed(remover, 1, i % 2 == 0 ? 600 : 800);
        }
        remover.restart();
        assertThat(feed(remover, 10, 800)).isCloseTo(100, within(1e-6));
        remover.restart();
        assertThat(feed(remover, 10, 0)).isZero();
    }

    private static double feed(StartMeanRemover remover, int count, double value) {
        double[] sample = new double[1];
        for (int i = 0; i < count; i++) {
            sample[0] = value;
            remover.apply(sample);
        }
        return sample[0];
    }
}
