package dev.brace.dsp.wavelet;

import dev.brace.dsp.matrix.RowMatrices;

import java.util.ArrayList;
import java.util.List;

/**
 * A window's full tree of wavelet packets, held as a heap in order of frequency: node 1 is the window, and nodes 2k and
 * 2k + 1 are the lower and upper half of node k's band.
 *
 * @param entropies by node, -Σ p ln p, where p is a coefficient's share of the window's energy
 */
public record WaveletPackets(double[] energies, double[] entropies) {
    /** The window's length must be a multiple of 2 to the depth. */
    public static WaveletPackets of(double[] window, Wavelet wavelet, int depth) {
        double[][] nodes = new double[2 << depth][0];
        nodes[1] = window;
        for (int node = 1; node < nodes.length / 2; node++) {
            double[][] halves = wavelet.split(nodes[node]);
            // Decimation has mirrored the spectrum of every upper half.
            int mirrored = node > 1 ? node % 2 : 0;
            nodes[2 * node] = halves[mirrored];
            nodes[2 * node + 1] = halves[1 - mirrored];
        }
        double total = RowMatrices.dot(window, window);
        double[] energies = new double[nodes.length];
        double[] entropies = new double[nodes.length];
        for (int node = 1; node < nodes.length; node++) {
            for (double coefficient : nodes[node]) {
                double share = coefficient * coefficient / total;
                energies[node] += coefficient * coefficient;
                entropies[node] -= share > 0 ? share * Math.log(share) : 0;
            }
        }
        return new WaveletPackets(energies, entropies);
    }

    /**
     * Coifman and Wickerhauser's search for the nodes that cover every frequency once at the least total cost.
     *
     * @param costs by node, such as entropies summed over many windows
     * @param leastLevel nodes above this level are always split
     * @return from the lowest band to the highest
     */
    public static List<Integer> bestBasis(double[] costs, int leastLevel) {
        return below(1, costs, leastLevel);
    }

    /** Where a node's band begins, as a share of half the sampling rate. */
    public static double start(int node) {
        return node * width(node) - 1;
    }

    /** On the same scale. */
    public static double width(int node) {
        return 1.0 / Integer.highestOneBit(node);
    }

    private static List<Integer> below(int node, double[] costs, int leastLevel) {
        if (2 * node >= costs.length) {
            return List.of(node);
        }
        List<Integer> split = new ArrayList<>(below(2 * node, costs, leastLevel));
        split.addAll(below(2 * node + 1, costs, leastLevel));
        boolean whole = node >= (1 << leastLevel)
                && costs[node] <= split.stream().mapToDouble(k -> costs[k]).sum();
        return whole ? List.of(node) : split;
    }
}
