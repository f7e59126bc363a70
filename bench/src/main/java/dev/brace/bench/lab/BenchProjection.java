package dev.brace.bench.lab;

import dev.brace.dsp.filter.FilterSpec;
import dev.brace.model.Adaptation;
import dev.brace.model.Model;
import dev.brace.model.Preprocessing;
import dev.brace.model.Projection;
import java.util.stream.IntStream;

/** Makes projections that cost as much as a trained EEG model's. */
public final class BenchProjection {
    private BenchProjection() {}

    /** The first row is the source. Its lagged weights are zero, which takes as long as any other value. */
    public static Projection of(float[][] matrix) {
        float[][] byLag = new float[21][0];
        IntStream.of(0, 1, 2, 4, 7, 12, 20).forEach(lag -> byLag[lag] = new float[matrix.length - 1]);
        Adaptation.Band band = new Adaptation.Band(FilterSpec.bandPass(1, 5, 11), 0.5, Model.WINDOW_STEPS);
        return new Projection(matrix, 1, true, Preprocessing.NONE, byLag, new Adaptation(6, true, band));
    }
}
