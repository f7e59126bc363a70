package dev.brace.app.study.connectivity;

import dev.brace.app.report.Figure;
import dev.brace.app.report.HeatMap;
import dev.brace.app.report.Plot;
import dev.brace.app.report.Table;
import dev.brace.dsp.connectivity.MultidimensionalScaling;
import dev.brace.dsp.connectivity.PacketActivity;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.io.format.file.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Holds each condition's mean correlations and their two-dimensional map, on a basis learnt from all recordings. They
 * are descriptive only, and no test uses them.
 *
 * @param means the mean correlation matrix of each condition, in which each person counts once
 * @param maps for each condition, a row of x and a row of y coordinates
 */
record GroupMaps(List<String> conditions, List<Integer> basis, List<double[][]> means, List<double[][]> maps) {
    static GroupMaps of(StudyDesign design, List<PacketActivity> recordings) {
        List<Integer> basis = PacketActivity.bestBasis(recordings);
        List<double[][]> means = IntStream.range(0, design.conditions().size())
                .mapToObj(c -> mean(design.peopleIn(c).stream()
                        .map(personEntries -> mean(personEntries.stream()
                                .map(i -> recordings.get(i).correlations(basis))
                                .toList()))
                        .toList()))
                .toList();
        double[][] first = MultidimensionalScaling.embed(means.get(0));
        return new GroupMaps(
                design.conditions(),
                basis,
                means,
                means.stream()
                        .map(mean -> MultidimensionalScaling.alignTo(MultidimensionalScaling.embed(mean), first))
                        .toList());
    }

    /** Returns each component's frequency band in hertz, as text. */
    List<String> bandLabels() {
        return basis.stream()
                .map(node -> NumberText.format(PacketActivity.fromHz(node)) + " to "
                        + NumberText.format(PacketActivity.toHz(node)))
                .toList();
    }

    /** Lists every pair of components, starting with the pair on which the conditions differ most. */
    Table pairTable() {
        List<String> bands = bandLabels();
        Table table = Table.of(
                List.of("band_hz", "other_band_hz"), conditions.stream().map(condition -> "r_" + condition));
        IntStream.range(0, bands.size())
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, bands.size()).mapToObj(b -> new int[] {a, b}))
                .sorted(Comparator.comparingDouble(
                        pair -> correlationsOf(pair).min().orElseThrow()
                                - correlationsOf(pair).max().orElseThrow()))
                .forEach(pair -> table.add(List.of(bands.get(pair[0]), bands.get(pair[1])), correlationsOf(pair), 3));
        return table.withHeadings(
                List.of("Band (Hz)", "Other band (Hz)"),
                conditions.stream().map(condition -> "Correlation in " + condition));
    }

    Table coordinateTable() {
        List<String> bands = bandLabels();
        Table table = Table.of(2, "condition", "band_hz", "x", "y");
        for (int c = 0; c < conditions.size(); c++) {
            for (int k = 0; k < bands.size(); k++) {
                table.add(
                        conditions.get(c),
                        bands.get(k),
                        Table.formatNumber(maps.get(c)[0][k], 4),
                        Table.formatNumber(maps.get(c)[1][k], 4));
            }
        }
        return table;
    }

    /** Returns each condition's correlation matrix, followed by its map. */
    List<Figure> figures() {
        double axisLimit = 1.15
                * maps.stream()
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        List<Figure> figures = new ArrayList<>();
        for (int c = 0; c < conditions.size(); c++) {
            Plot map = new Plot(
                    conditions.get(c)
                            + ": components that correlate lie close. Each is named by its lowest frequency in Hz.",
                    new Plot.Axis("First dimension", -axisLimit, axisLimit),
                    new Plot.Axis("Second dimension", -axisLimit, axisLimit));
            map.points(Plot.seriesStyle(c), maps.get(c)[0], maps.get(c)[1]);
            for (int k = 0; k < basis.size(); k++) {
                map.label(maps.get(c)[0][k], maps.get(c)[1][k], NumberText.format(PacketActivity.fromHz(basis.get(k))));
            }
            figures.add(new HeatMap(
                    conditions.get(c) + ": mean correlation between bands, in Hz.",
                    bandLabels(),
                    bandLabels(),
                    means.get(c),
                    2));
            figures.add(map);
        }
        return figures;
    }

    private DoubleStream correlationsOf(int[] pair) {
        return means.stream().mapToDouble(mean -> mean[pair[0]][pair[1]]);
    }

    private static double[][] mean(List<double[][]> matrices) {
        double[][] mean = new double[matrices.get(0).length][matrices.get(0).length];
        for (double[][] matrix : matrices) {
            for (int row = 0; row < mean.length; row++) {
                RowMatrices.addScaled(mean[row], 1.0 / matrices.size(), matrix[row]);
            }
        }
        return mean;
    }
}
