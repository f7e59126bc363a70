package dev.brace.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FilterBankTest {
    static Stream<String> scipyCases() throws IOException {
        return vectors().stream().skip(1);
    }

    @ParameterizedTest(name = "case {index}")
    @MethodSource("scipyCases")
    void matchesScipyOnAnElectrodeWithALargeOffset(String line) throws IOException {
        String[] words = line.split(" ", 6);
        int order = Integer.parseInt(words[1]);
        double lowHz = Double.parseDouble(words[2]);
        FilterSpec.Type type = FilterSpec.Type.valueOf(words[0]);
        FilterSpec spec = type == FilterSpec.Type.NOTCH
                ? FilterSpec.notch(lowHz)
                : new FilterSpec(type, order, lowHz, Double.parseDouble(words[3]));

        double[] filtered = filter(
                new FilterBank(List.of(spec), Double.parseDouble(words[4]), 1),
                numbers(vectors().get(0)));

        assertThat(filtered).containsExactly(numbers(words[5]), within(1e-3));
    }

    @Property(tries = 50, seed = "1")
    void chunkingNeverChangesTheResult(@ForAll long seed) {
        Random random = new Random(seed);
        double[] input = random.doubles(400, -100, 100).toArray();
        List<FilterSpec> filters =
                List.of(FilterSpec.highPass(4, 0.3), FilterSpec.notch(50), FilterSpec.bandPass(4, 4, 30));
        FilterBank chunked = new FilterBank(filters, 500, 1);
        DoubleStream.Builder pieces = DoubleStream.builder();
        for (int from = 0, to; from < input.length; from = to) {
            to = Math.min(input.length, from + random.nextInt(50));
            Arrays.stream(filter(chunked, Arrays.copyOfRange(input, from, to))).forEach(pieces);
        }

        assertThat(pieces.build().toArray()).containsExactly(filter(new FilterBank(filters, 500, 1), input));
    }

    @Test
    void restartClearsTheStateAndAnOffsetDoesNotRing() {
        FilterBank bank = new FilterBank(List.of(FilterSpec.highPass(2, 1)), 250, 1);
        filter(bank, new double[] {5, -900, Double.NaN});
        bank.restart();

        assertThat(filter(bank, new double[] {-160_000, -160_000, -160_000}))
                .containsExactly(new double[3], within(1e-6));
    }

    @Test
    void aFilterAtOrAboveTheNyquistFrequencyIsLeftOut() {
        FilterBank bank = new FilterBank(List.of(FilterSpec.notch(60), FilterSpec.lowPass(2, 50)), 100, 1);

        assertThat(filter(bank, new double[] {1, -2, 3})).containsExactly(1, -2, 3);
    }

    private static double[] filter(FilterBank bank, double[] input) {
        return Arrays.stream(input)
                .map(value -> {
                    double[] sample = {value};
                    bank.apply(sample);
                    return sample[0];
                })
                .toArray();
    }

    private static List<String> vectors() throws IOException {
        try (InputStream in = FilterBankTest.class.getResourceAsStream("scipy-vectors.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
