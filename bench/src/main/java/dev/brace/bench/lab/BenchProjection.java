package dev.brace.bench.lab;

import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;

/** Makes projections that cost as much as a trained EEG model's. */
public final class BenchProjection {
    private BenchProjection() {}

    /** The first row is the source. Its lagged weights are zero, which takes as long as any other value. */
    public static Projection of(float[][] matrix) {
        float[] lag = new float[matrix.length - 1];
        float[] unused = {};
        return new Projection(
                matrix,
                1,
                true,
                Preprocessing.NONE,
                new float[][] {lag, lag, lag, unused, lag, unused, unused, lag},
                false);
    }
}
