package dev.brace.dsp.ica;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holds independent components of unit variance, ordered by the variance that they contribute to the channels.
 *
 * @param unmixing components by channels
 * @param mixing channels by components
 */
public record IcaDecomposition(double[][] unmixing, double[][] mixing) {
    public int componentCount() {
        return unmixing.length;
    }

    /** Returns each component's time course. */
    public double[][] sources(double[][] byChannel) {
        return RowMatrices.multiply(unmixing, byChannel);
    }

    /** Returns a component's weight on each channel. */
    public double[] scalpMap(int component) {
        return Arrays.stream(mixing).mapToDouble(row -> row[component]).toArray();
    }

    /** Returns what a component adds to the summed variance of the channels. */
    public double variance(int component) {
        double[] map = scalpMap(component);
        return RowMatrices.dot(map, map);
    }

    /** Returns the matrix, channels by channels, that subtracts these components and changes nothing else. */
    public double[][] removalMatrix(BitSet components) {
        double[][] matrix = new double[mixing.length][mixing.length];
        for (int c = 0; c < matrix.length; c++) {
            matrix[c][c] = 1;
            for (int k = components.nextSetBit(0); k >= 0; k = components.nextSetBit(k + 1)) {
                RowMatrices.addScaled(matrix[c], -mixing[c][k], unmixing[k]);
            }
        }
        return matrix;
    }

    /** Returns a copy with the strongest component first, and with the largest weight of each map positive. */
    IcaDecomposition sortedByVariance() {
        List<Integer> order = IntStream.range(0, componentCount())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -variance(k)))
                .toList();
        IcaDecomposition out = new IcaDecomposition(
                new double[componentCount()][mixing.length], new double[mixing.length][componentCount()]);
        for (int k = 0; k < componentCount(); k++) {
            double[] map = scalpMap(order.get(k));
            double sign = Math.copySign(1, Arrays.stream(map).reduce(0, (a, b) -> Math.abs(a) > Math.abs(b) ? a : b));
            RowMatrices.addScaled(out.unmixing[k], sign, unmixing[order.get(k)]);
            for (int c = 0; c < map.length; c++) {
                out.mixing[c][k] = sign * map[c];
            }
        }
        return out;
    }
}
