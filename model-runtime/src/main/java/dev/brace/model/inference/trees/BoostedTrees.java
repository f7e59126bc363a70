package dev.brace.model.inference.trees;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Holds boosted trees as plain arrays, which need no native library.
 *
 * @param trees with two classes, every tree scores the second class; with more, the trees score the classes in rotation
 */
public record BoostedTrees(int features, int classes, Tree[] trees) {
    /**
     * Holds one tree as arrays indexed by node, with the root first.
     *
     * @param value a leaf's score, or else the split value below which a row goes left
     * @param left the left child; negative at a leaf
     */
    public record Tree(int[] feature, float[] value, int[] left, int[] right, boolean[] missingLeft) {
        public Tree {
            int nodes = feature.length;
            // Children must come after their parents, so that no traversal can loop.
            if (nodes == 0
                    || IntStream.of(value.length, left.length, right.length, missingLeft.length)
                            .anyMatch(length -> length != nodes)
                    || IntStream.range(0, nodes)
                            .anyMatch(n -> left[n] >= 0
                                    && (Math.min(left[n], right[n]) <= n || Math.max(left[n], right[n]) >= nodes))) {
                throw new IllegalArgumentException("the nodes do not form a tree");
            }
        }

        private float score(float[] row) {
            int node = 0;
            while (left[node] >= 0) {
                float featureValue = row[feature[node]];
                node = (Float.isNaN(featureValue) ? missingLeft[node] : featureValue < value[node])
                        ? left[node]
                        : right[node];
            }
            return value[node];
        }
    }

    public BoostedTrees {
        for (Tree tree : trees) {
            if (IntStream.range(0, tree.left.length)
                    .anyMatch(n -> tree.left[n] >= 0 && (tree.feature[n] < 0 || tree.feature[n] >= features))) {
                throw new IllegalArgumentException("a tree reads a feature that there is not");
            }
        }
    }

    /**
     * Returns the model that boosting would have given had it stopped after this many rounds. One long run thus gives
     * every shorter model.
     */
    public BoostedTrees firstRounds(int rounds) {
        return new BoostedTrees(features, classes, Arrays.copyOf(trees, rounds * (classes == 2 ? 1 : classes)));
    }

    /** Returns the log-odds of the second of two classes, without allocating. */
    public double logOdds(float[] row) {
        double sum = 0;
        for (Tree tree : trees) {
            sum += tree.score(row);
        }
        return sum;
    }

    /** Fills in each class's probability, without allocating. */
    public void probabilities(float[] row, double[] byClass) {
        Arrays.fill(byClass, 0);
        double largest = Double.NEGATIVE_INFINITY;
        for (int t = 0; t < trees.length; t++) {
            byClass[classes == 2 ? 1 : t % classes] += trees[t].score(row);
        }
        for (int c = 0; c < classes; c++) {
            largest = Math.max(largest, byClass[c]);
        }
        double sum = 0;
        for (int c = 0; c < classes; c++) {
            byClass[c] = Math.exp(byClass[c] - largest);
            sum += byClass[c];
        }
        for (int c = 0; c < classes; c++) {
            byClass[c] /= sum;
        }
    }
}
