package dev.brace.io.lsl.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.brace.io.lsl.QueueingInletListener;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InletDispatcherTest {
    private final QueueingInletListener received = new QueueingInletListener();
    private double nowS = 42;
    private final InletDispatcher dispatcher = new InletDispatcher(received, () -> nowS);

    @Test
    void aSuccessorEndsAConnectionOnlyOnceItIsSilent() {
        dispatcher.sample(1, new double[0]);
        dispatcher.onSuccessorFound();
        assertThat(dispatcher.isEnded()).isFalse();

        nowS += 0.3;
        dispatcher.onSuccessorFound();
        dispatcher.sample(2, new double[0]);
        assertThat(dispatcher.isEnded()).isTrue();
        assertThat(received.samples).hasSize(1);

        dispatcher.disconnected("the source closed the connection");
        assertThat(dispatcher.isEnded()).isFalse();
        assertThat(received.losses).containsExactly("the source has restarted");
    }

    @Test
    void noisyOffsetsKeepTimestampsInOrder() {
        Random random = new Random(1);
        dispatcher.updateClockOffset(-300, 0.01);
        for (int i = 0; i < 1000; i++) {
            dispatcher.updateClockOffset(-300 + 0.02 * (random.nextDouble() - 0.5), 0.01);
            dispatcher.sample(300 + i / 5000.0, new double[0]);
        }
        assertThat(received.samples.stream()
                        .map(QueueingInletListener.Sample::timeS)
                        .toList())
                .isSorted();
    }

    @Test
    void followsADriftOf100PartsInAMillionForAnHour() {
        for (double timeS = 0; timeS <= 3600; timeS += 0.5) {
            dispatcher.updateClockOffset(7 + 1e-4 * timeS, 1e-4);
        }
        dispatcher.sample(0, new double[0]);
        assertThat(received.samples.remove().timeS()).isCloseTo(7.36, within(1e-6));
    }

    @Test
    void appliesAClockResetAtOnceAndNoOffsetToASharedClock() {
        dispatcher.updateClockOffset(2e-5, 5e-5);
        dispatcher.updateClockOffset(-60, 5e-5);
        assertThat(received.offsets).containsExactly(0.0, -60.0);
    }

    @Test
    void aSampleWithoutATimestampGetsItsArrivalTime() {
        dispatcher.sample(Double.NaN, new double[0]);
        assertThat(received.samples.remove().timeS()).isEqualTo(42);
    }
}
