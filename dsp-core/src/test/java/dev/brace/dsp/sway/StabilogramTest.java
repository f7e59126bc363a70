package dev.brace.dsp.sway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StabilogramTest {

    @Test
    void aCircleHasItsOwnLengthAndFrequencyAndAGapAddsNothing() {
        double[] timesS = IntStream.range(0, 2000)
                .mapToDouble(i -> i / 100.0 + (i < 1000 ? 0 : 61))
                .toArray();
        Stabilogram circle = new Stabilogram(
                new TimeSeries(
                        timesS,
                        Arrays.stream(timesS)
                                .map(t -> 2 * Math.cos(Math.PI * t))
                                .toArray()),
                new TimeSeries(
                        timesS,
                        Arrays.stream(timesS)
                                .map(t -> 2 * Math.sin(Math.PI * t))
                                .toArray()));
        assertThat(circle.pathLengthCm()).isCloseTo(2 * Math.PI * 19.98, within(0.01));
        assertThat(circle.meanFrequencyHz()).isCloseTo(0.5, within(1e-4));
        assertThat(circle.rmsCm()).isCloseTo(2, within(1e-9));
        assertThat(circle.ellipseAreaCm2()).isCloseTo(Math.PI * 5.99146 * 2, within(1e-3));
    }

    @Test
    void aDiagonalLineHasNoAreaAndItsEllipseLiesAlongIt() {
        TimeSeries axis = new TimeSeries(new double[] {0, 0.01, 0.02}, new double[] {-1, 0, 1});
        Stabilogram line = new Stabilogram(axis, axis);
        assertThat(line.ellipseAreaCm2()).isCloseTo(0, within(1e-6));
        assertThat(line.ellipseCm(8)[0]).containsExactly(line.ellipseCm(8)[1], within(1e-6));
    }
}
