package dev.brace.dsp.ica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.dsp.filter.ZeroPhaseFilter;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.scalp.ElectrodePositions;
import dev.brace.dsp.signal.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IcaTest {
    private static final double RATE_HZ = 100;
    private static final int SAMPLES = 6000;
    private static final List<String> CAP =
            List.of("Fp1 Fp2 F3 Fz F4 T7 C3 Cz C4 T8 P3 Pz P4 PO7 PO8 Oz".split(" ", -1));

    /**
     * Simulates blinks, jaw clenches, modulated alpha, electrode pops and a steady tone. No two have the same
     * distribution or spectrum.
     */
    private static double[][] sources() {
        Random random = new Random(1);
        double[][] sources = new double[5][SAMPLES];
        for (int t = 1; t < SAMPLES; t++) {
            sources[0][t] = t % 370 < 35 ? 100 * Math.pow(Math.sin(Math.PI * (t % 370) / 35), 2) : 0;
            sources[1][t] = random.nextGaussian() * (t % 900 < 150 ? 30 : 2);
            sources[2][t] = 25 * Math.sin(0.63 * t) * Math.pow(Math.sin(t / 83.0), 4);
            sources[3][t] = 0.7 * sources[3][t - 1] + (random.nextInt(100) == 0 ? 60 * random.nextGaussian() : 0);
            sources[4][t] = 5 * Math.sin(1.2 * t);
        }
        return sources;
    }

    private static double[][] mixed(int channels, long seed) {
        Random random = new Random(seed);
        return RowMatrices.multiply(
                Stream.generate(() -> random.doubles(5, -1, 1).toArray())
                        .limit(channels)
                        .toArray(double[][]::new),
                sources());
    }

    private static int match(double[][] found, double[] source) {
        return IntStream.range(0, found.length)
                .filter(k -> Math.abs(RowMatrices.correlation(found[k], source)) > 0.95)
                .findFirst()
                .orElseThrow(() -> new AssertionError("no component correlates above 0.95"));
    }

    @Property(tries = 12, seed = "1")
    void everyMethodRecoversKnownSourcesFromAnyMixtureOfAnyRank(
            @ForAll IcaMethod method, @ForAll @IntRange(min = 5, max = 16) int channels, @ForAll long seed) {
        double[][] mixed = mixed(channels, seed);
        double[] done = {0};
        IcaDecomposition unmixing = method.fit(mixed, RATE_HZ, seed, share -> done[0] += share);

        double[][] found = unmixing.sources(mixed);
        assertThat(Arrays.stream(sources()).map(source -> match(found, source)))
                .containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        assertThat(IntStream.range(0, 5).mapToDouble(k -> -unmixing.variance(k)).toArray())
                .isSorted();
        assertThat(RowMatrices.multiply(unmixing.mixing(), found)[0]).containsExactly(mixed[0], within(1e-6));
        assertThat(done[0]).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void classifiesEachArtefactOnSixteenBandPassedChannels(IcaMethod method) {
        double[][] maps = new double[CAP.size()][];
        Arrays.setAll(maps, c -> new double[] {
            proximityWeight(c, "Fpz"),
            proximityWeight(c, "T7"),
            proximityWeight(c, "Oz"),
            CAP.get(c).equals("C4") ? 1 : 0,
            proximityWeight(c, "Cz")
        });
        double[][] sources = ZeroPhaseFilter.apply(sources(), RATE_HZ, List.of(FilterSpec.bandPass(2, 1, 30)));
        double[][] eeg = RowMatrices.multiply(maps, sources);
        IcaDecomposition unmixing = method.fit(eeg, RATE_HZ, 1, share -> {});
        List<ComponentScores> scores = ComponentScores.of(unmixing, eeg, RATE_HZ, CAP, 30);

        double[][] found = unmixing.sources(eeg);
        assertThat(Arrays.stream(sources)
                        .map(source -> scores.get(match(found, source)).kind().id()))
                .containsExactly("eye", "muscle", "brain", "channel noise", "brain");
        double[][] cleaned = RowMatrices.multiply(unmixing.removalMatrix(ComponentScores.artefacts(scores, 0.9)), eeg);
        assertThat(RowMatrices.dot(cleaned[0], cleaned[0])).isLessThan(0.02 * RowMatrices.dot(eeg[0], eeg[0]));
        assertThat(RowMatrices.correlation(cleaned[15], sources[2])).isGreaterThan(0.99);
    }

    private static double proximityWeight(int channel, String place) {
        return Math.exp(3
                * (ElectrodePositions.of(CAP.get(channel))
                                .orElseThrow()
                                .dot(ElectrodePositions.of(place).orElseThrow())
                        - 1));
    }

    @Test
    void unusableDataGiveAnErrorThatNamesTheCause() {
        double[] one = sources()[1];
        double[] withNan = one.clone();
        withNan[9] = Double.NaN;
        Map.of(
                        "rank 1", new double[][] {one, one, one},
                        "rank 0", new double[3][100],
                        "at least 60 samples", new double[3][59],
                        "at least 2 channels", new double[][] {one},
                        "not numbers", new double[][] {one, withNan})
                .forEach((message, data) -> assertThatThrownBy(() -> IcaMethod.SOBI.fit(data, RATE_HZ, 1, share -> {}))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
    }
}
