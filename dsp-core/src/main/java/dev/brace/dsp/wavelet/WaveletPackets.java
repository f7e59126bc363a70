package dev.brace.dsp.wavelet;

import dev.brace.dsp.matrix.RowMatrices;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a window's full tree of wavelet packets as a heap in frequency order: node 1 is the window, and nodes 2k and 2k
 * + 1 are the lower and upper half of node k's band.
 *
 * @param entropies -Σ p ln p for each node, where p is a coefficient's fraction of the window's energy
 */
public record WaveletPackets(double[] energies, double[] entropies) {
    /** The window's length must be a multiple of 2 to the power of the depth. */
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
                double energyFraction = coefficient * coefficient / total;
                energies[node] += coefficient * coefficient;
                entropies[node] -= energyFraction > 0 ? energyFraction * Math.log(energyFraction) : 0;
            }
        }
        return new WaveletPackets(energies, entropies);
    }

    /**
     * Runs Coifman and Wickerhauser's search for the nodes that cover every frequency once at the least total cost.
     *
     * @param costs the cost of each node, such as entropies summed over many windows
     * @param minLevel nodes nearer the root than this level are always split
     * @return the nodes from the lowest band to the highest
     */
    public static List<Integer> bestBasis(double[] costs, int minLevel) {
        return bestBasisBelow(1, costs, minLevel);
    }

    /** Returns where a node's band begins, as a fraction of the Nyquist frequency. */
    public static double bandStart(int node) {
        return node * bandWidth(node) - 1;
    }

    /** Returns the width of a node's band, as a fraction of the Nyquist frequency. */
    public static double bandWidth(int node) {
        return 1.0 / Integer.highestOneBit(node);
    }

    private static List<Integer> bestBasisBelow(int node, double[] costs, int minLevel) {
        if (2 * node >= costs.length) {
            return List.of(node);
        }
        List<Integer> split = new ArrayList<>(bestBasisBelow(2 * node, costs, minLevel));
        split.addAll(bestBasisBelow(2 * node + 1, costs, minLevel));
        boolean keepNode = node >= (1 << minLevel)
                && costs[node] <= split.stream().mapToDouble(k -> costs[k]).sum();
        return keepNode ? List.of(node) : split;
    }
}
