package dev.brace.app.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.BadInputException;
import dev.brace.dsp.signal.Segment;
import dev.brace.model.gait.Strides;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StridesTest {
    @Test
    void cyclesRunFromOneLeftHeelStrikeToTheNext() {
        Walk walk = Walk.of(1, 20).withSlipsEvery(100, 100);
        Gait gait = new Gait(walk);
        double[] leftS = Stream.generate(gait::next)
                .limit(50)
                .filter(step -> !step.right())
                .mapToDouble(Gait.Step::onsetS)
                .toArray();

        List<Segment> cycles = Strides.of(new Walker(walk), List.of("Fz", "Cz", "Pz", "Oz"));

        assertThat(cycles).hasSizeBetween(14, 18).allSatisfy(cycle -> {
            int index = -Arrays.binarySearch(leftS, cycle.fromS()) - 2;
            assertThat(cycle.fromS()).isCloseTo(leftS[index], within(0.02));
            assertThat(cycle.toS()).isCloseTo(leftS[index + 1], within(0.02));
            assertThat(cycle.byChannel()).hasDimensions(4, 100);
            assertThat(Arrays.stream(cycle.byChannel())
                            .mapToDouble(points -> points[50])
                            .sum())
                    .isCloseTo(0, within(1e-6));
        });
    }

    @Test
    void aMissingChannelIsNamed() {
        assertThatThrownBy(() -> Strides.of(new Walker(Walk.of(1, 5)), List.of("Cz", "FC5")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lacks the eeg channels FC5");
    }
}
