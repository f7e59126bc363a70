package dev.brace.dsp.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureExtractorTest {
    private static final FeatureExtractor ALL = new FeatureExtractor(EnumSet.allOf(FeatureSet.class), 4);

    /** Each line is a case of {@code expected.py}: a name, then numbers. */
    private static Map<String, double[]> expected() throws IOException {
        try (InputStream in = Objects.requireNonNull(FeatureExtractorTest.class.getResourceAsStream("expected.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(" "))
                    .collect(Collectors.toMap(
                            cells -> cells[0],
                            cells -> Arrays.stream(cells)
                                    .skip(1)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
        }
    }

    @Test
    void everyFeatureAgreesWithScipyPyWaveletsOrItsDefinition() throws IOException {
        Map<String, double[]> expected = expected();
        double[] signal = Objects.requireNonNull(expected.get("signal"));
        double[] cycle = ALL.extract(Arrays.copyOf(signal, 100), 100 / 1.13);
        double[] window = ALL.extract(signal, 250);
        assertThat(window).hasSameSizeAs(ALL.names());
        for (int i = 0; i < window.length; i++) {
            String name = ALL.names().get(i);
            double[] both = Objects.requireNonNull(expected.get(name), name);
            assertThat(new double[] {cycle[i], window[i]})
                    .as(name)
                    .containsExactly(both, within(1e-9 * (1 + Math.abs(both[1]))));
        }
    }

    @Property(tries = 200, seed = "1")
    void shortSegmentsGiveFiniteNumbers(
            @ForAll @IntRange(max = 12) int length, @ForAll @IntRange(max = 1000) int rateHz) {
        assertThat(Arrays.stream(ALL.extract(new Random(rateHz).doubles(length).toArray(), rateHz)))
                .hasSameSizeAs(ALL.names())
                .allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, -31234.7, Double.NaN})
    void aConstantHasNoShapeRhythmOrIrregularity(double value) {
        double[] features =
                ALL.extract(DoubleStream.generate(() -> value).limit(250).toArray(), 250);
        assertThat(Stream.of(
                                "variance",
                                "skewness",
                                "kurtosis",
                                "alpha_mobility_hz",
                                "peak_frequency_hz",
                                "permutation_entropy",
                                "approximate_entropy",
                                "sample_entropy")
                        .map(name -> features[ALL.names().indexOf(name)]))
                .containsOnly(0.0);
    }

    @Test
    void mannWhitneyMatchesScipyWithTies() throws IOException {
        double[] tied = Arrays.stream(Objects.requireNonNull(expected().get("signal")))
                .map(v -> Math.floor(v / 8) + 0.0)
                .toArray();
        double[] found = IntStream.of(2, 3)
                .mapToDouble(k -> FeatureSelector.absoluteZ(
                        tied,
                        IntStream.range(0, tied.length).map(i -> i / 13 % k).toArray()))
                .toArray();
        assertThat(found).containsExactly(expected().get("mann_whitney"), within(1e-9));
    }

    @Test
    void selectionRanksARedundantFeatureLastAndSkipsAConstant() {
        Random random = new Random(1);
        int[] classes = IntStream.range(0, 400).map(i -> i % 2).toArray();
        double[][] rows = Arrays.stream(classes)
                .mapToObj(c -> {
                    double strong = 2 * c + random.nextGaussian();
                    return new double[] {0.1, 0.7 * c + random.nextGaussian(), strong, -2 * strong};
                })
                .toArray(double[][]::new);
        assertThat(FeatureSelector.selectByMannWhitney(rows, classes, 9)).containsExactly(2, 1, 3);
        assertThat(FeatureSelector.selectByMannWhitney(rows, classes, 1)).containsExactly(2);
    }
}
