package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Components of unit variance, ordered by the variance that they put on the channels.
 *
 * @param unmixing components by channels
 * @param mixing channels by components
 */
public record IcaDecomposition(double[][] unmixing, double[][] mixing) {
    public int components() {
        return unmixing.length;
    }

    /** Each component's time course. */
    public double[][] sources(double[][] byChannel) {
        return RowMatrices.mix(unmixing, byChannel);
    }

    /** How strongly a component shows on each channel. */
    public double[] map(int component) {
        return Arrays.stream(mixing).mapToDouble(row -> row[component]).toArray();
    }

    /** What a component adds to the channels' summed variance. */
    public double variance(int component) {
        double[] map = map(component);
        return RowMatrices.dot(map, map);
    }

    /** The matrix, channels by channels, that subtracts those components and leaves all else as it is. */
    public double[][] without(BitSet components) {
        double[][] matrix = new double[mixing.length][mixing.length];
        for (int c = 0; c < matrix.length; c++) {
            matrix[c][c] = 1;
            for (int k = components.nextSetBit(0); k >= 0; k = components.nextSetBit(k + 1)) {
                RowMatrices.add(matrix[c], -mixing[c][k], unmixing[k]);
            }
        }
        return matrix;
    }

    /** Strongest first, and each map with its largest weight positive. */
    IcaDecomposition ordered() {
        List<Integer> order = IntStream.range(0, components())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -variance(k)))
                .toList();
        IcaDecomposition out = new IcaDecomposition(new double[components()][mixing.length], new double[mixing.length][components()]);
        for (int k = 0; k < components(); k++) {
            double[] map = map(order.get(k));
            double sign = Math.copySign(1, Arrays.stream(map).reduce(0, (a, b) -> Math.abs(a) > Math.abs(b) ? a : b));
            RowMatrices.add(out.unmixing[k], sign, unmixing[order.get(k)]);
            for (int c = 0; c < map.length; c++) {
                out.mixing[c][k] = sign * map[c];
            }
        }
        return out;
    }
}
