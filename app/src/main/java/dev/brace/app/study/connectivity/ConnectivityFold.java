package dev.brace.app.study.connectivity;

import dev.brace.dsp.connectivity.PacketActivity;
import dev.brace.dsp.connectivity.Pca;
import dev.brace.dsp.connectivity.RidgeEnsemble;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One cross-validation fold. It holds every recording's scores under the basis and PCA that were fitted without the
 * held-out people. Neither fit uses the conditions, so the same fold also serves for permuted conditions.
 */
record ConnectivityFold(List<Integer> heldOut, int[] training, List<Integer> basis, double[][] scores) {
    static ConnectivityFold of(List<PacketActivity> recordings, List<Integer> heldOut, int components) {
        int[] training = IntStream.range(0, recordings.size())
                .filter(i -> !heldOut.contains(i))
                .toArray();
        List<Integer> basis = PacketActivity.bestBasis(
                Arrays.stream(training).mapToObj(recordings::get).toList());
        double[][] rows = recordings.stream()
                .map(r -> upperTriangle(r.correlations(basis)))
                .toArray(double[][]::new);
        Pca pca = Pca.fit(selectRows(rows, training), components);
        return new ConnectivityFold(
                heldOut, training, basis, Arrays.stream(rows).map(pca::scores).toArray(double[][]::new));
    }

    /** Returns each recording's class probabilities, from the fold that held it out. */
    static double[][] predictOutOfFold(List<ConnectivityFold> folds, int[] classes, int classCount) {
        double[][] probabilities = new double[classes.length][];
        for (ConnectivityFold fold : folds) {
            RidgeEnsemble ensemble = RidgeEnsemble.fit(
                    selectRows(fold.scores, fold.training),
                    Arrays.stream(fold.training).map(i -> classes[i]).toArray(),
                    classCount);
            fold.heldOut.forEach(i -> probabilities[i] = ensemble.probabilities(fold.scores[i]));
        }
        return probabilities;
    }

    private static double[][] selectRows(double[][] rows, int[] indices) {
        return Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new);
    }

    private static double[] upperTriangle(double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(a -> Arrays.stream(matrix[a], a + 1, matrix.length))
                .flatMapToDouble(row -> row)
                .toArray();
    }
}
