package dev.brace.dsp.sway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.signal.Channel;
import dev.brace.dsp.signal.Signal;
import dev.brace.dsp.signal.StreamSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SwayMeasuresTest {
    private static final BaseOfSupport FEET = new BaseOfSupport(-10, 12);

    @Test
    void twoPlatesAreWeightedByTheirLoads() {
        // The first plate carries 600 N at (2, 1). The second, whose origin is at (10, 40), carries 200 N at (-4, 3).
        ForcePlates plates = ForcePlates.of(
                stream("Force.Fz1", "Moment.Mx1", "Moment.My1", "FZ_2", "mx 2", "My2"),
                new PlatePlacement(PlatePlacement.Axis.Y, 10, 40));
        for (double up : new double[] {1, -1}) {
            double[] sample = DoubleStream.of(600, 6, -12, 200, 6, 8)
                    .map(value -> up * value)
                    .toArray();
            assertThat(plates.isLoaded(sample)).isTrue();
            assertThat(plates.copXCm(sample)).isCloseTo(3, within(1e-12));
            assertThat(plates.copCm(sample)).isCloseTo(11.5, within(1e-12));
        }
        assertThat(plates.hasShear()).isFalse();
    }

    @Test
    void aPlateWithoutItsMomentIsRefusedRatherThanLeftOut() {
        assertThatThrownBy(() -> ForcePlates.of(stream("Fz1", "My1", "Fz2"), PlatePlacement.DEFAULT))
                .hasMessageContaining("needs Fz and My");
    }

    @Test
    void timeToBoundaryUsesTheDirectionOfMovement() {
        assertThat(FEET.timeToBoundaryS(2, 5)).isEqualTo(2);
        assertThat(FEET.timeToBoundaryS(2, -4)).isEqualTo(3);
        assertThat(FEET.timeToBoundaryS(2, 0)).isEqualTo(BaseOfSupport.MAX_TIME_TO_BOUNDARY_S);
        assertThat(FEET.timeToBoundaryS(13, -4)).isZero();
        assertThat(FEET.timeToBoundaryS(2, Double.NaN)).isNaN();
    }

    @Test
    void velocityAndReversalsOfASineAreCorrectAcrossAnUnloadedPeriod() {
        StreamSpec spec = stream("Fz", "My");
        double[] timesS = IntStream.range(0, 2000).mapToDouble(i -> i / 200.0).toArray();
        double[] load =
                Arrays.stream(timesS).map(t -> t > 3.2 && t < 5.2 ? 0 : 700).toArray();
        double[] moment =
                Arrays.stream(timesS).map(t -> -7 * 2 * Math.sin(Math.PI * t)).toArray();
        SwayMeasures sway = SwayMeasures.of(
                new Signal(spec.channels(), 200, timesS, new double[][] {load, moment}),
                ForcePlates.of(spec, PlatePlacement.DEFAULT));
        assertThat(sway.velocityCmS().at(6)).isCloseTo(2 * Math.PI, within(0.01));
        assertThat(sway.copCm().at(4)).isNaN();
        assertThat(sway.velocityCmS().medianMagnitude(5, 5.25)).isNaN();
        assertThat(PosturalCorrection.find(sway.velocityCmS(), 6).stream()
                        .mapToDouble(PosturalCorrection::turnS)
                        .toArray())
                .containsExactly(new double[] {0.5, 1.5, 2.5, 6.5, 7.5, 8.5, 9.5}, within(0.002));
    }

    @Test
    void theLargestPeakInTheWindowIsTheN1AndThoseElsewhereAreControls() {
        double[] timesS = IntStream.range(0, 1000).mapToDouble(i -> i / 100.0).toArray();
        double[] values = Arrays.stream(timesS).map(t -> Math.sin(40 * t)).toArray();
        values[277] = -6;
        values[289] = -9;
        values[600] = -7;
        NegativePeaks peaks = NegativePeaks.of(new TimeSeries(timesS, values));
        assertThat(peaks.n1S(3)).contains(2.89);
        assertThat(peaks.n1S(6.05)).isEmpty();
        assertThat(peaks.controlPeaksS(List.of(new PosturalCorrection(2.7, 8, 3))))
                .containsExactly(6);
    }

    @Test
    void correctionsBeyondTheEegAreNotWrappedOntoItsPeaks() {
        NegativePeaks peaks =
                new NegativePeaks(new TimeSeries(new double[] {10, 15, 20}, new double[3]), new double[] {12.8});
        PosturalCorrection during = new PosturalCorrection(12.7, 8, 13);
        List<PosturalCorrection> covered = peaks.coveredByEeg(
                List.of(new PosturalCorrection(2.7, 8, 3), during, new PosturalCorrection(22.7, 8, 23)));
        assertThat(covered).containsExactly(during);
        assertThat(peaks.countN1sAfterShift(covered, 0)).isOne();
        assertThat(peaks.countN1sAfterShift(covered, 0.5)).isZero();
    }

    @Property(tries = 30, seed = "1")
    void theMovingMedianIsThatOfTheSortedWindow(@ForAll long seed) {
        double[] values = new Random(seed)
                .ints(100, -5, 6)
                .asDoubleStream()
                .map(v -> v == 5 ? Double.NaN : v)
                .toArray();
        MovingMedian median = new MovingMedian(7);
        for (int i = 0; i < values.length; i++) {
            double found = median.push(values[i]);
            if (i >= 6) {
                assertThat(found)
                        .isEqualByComparingTo(
                                Arrays.stream(values, i - 6, i + 1).sorted().toArray()[3]);
            }
        }
    }

    private static StreamSpec stream(String... labels) {
        return new StreamSpec(
                "plate",
                "Force",
                100,
                Stream.of(labels).map(label -> new Channel(label, "Force", "")).toList());
    }
}
