package dev.brace.io.lsl.backend;

import dev.brace.io.lsl.QueueingInletListener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class InletDispatcherTest {
    private final QueueingInletListener heard = new QueueingInletListener();
    private final InletDispatcher delivery = new InletDispatcher(heard, () -> 42);

    @Test
    void aNoisyMeasurementNeverTurnsTimeBack() {
        Random random = new Random(1);
        delivery.measured(-300, 0.01);
        for (int i = 0; i < 1000; i++) {
            delivery.measured(-300 + 0.02 * (random.nextDouble() - 0.5), 0.01);
            delivery.sample(300 + i / 5000.0, new double[0]);
        }
        assertThat(heard.samples.stream().map(QueueingInletListener.Sample::timeS).toList()).isSorted();
    }

    @Test
    void followsADriftOf100PartsInAMillionForAnHour() {
        for (double timeS = 0; timeS <= 3600; timeS += 0.5) {
            delivery.measured(7 + 1e-4 * timeS, 1e-4);
        }
        delivery.sample(0, new double[0]);
        assertThat(heard.samples.remove().timeS()).isCloseTo(7.36, within(1e-6));
    }

    @Test
    void followsAResetClockAtOnceAndLeavesASharedOneAlone() {
        delivery.measured(2e-5, 5e-5);
        delivery.measured(-60, 5e-5);
        assertThat(heard.offsets).containsExactly(0.0, -60.0);
    }

    @Test
    void aSampleWithoutATimeGetsItsArrival() {
        delivery.sample(Double.NaN, new double[0]);
        assertThat(heard.samples.remove().timeS()).isEqualTo(42);
    }
}
