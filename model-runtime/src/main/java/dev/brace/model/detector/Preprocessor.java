package dev.brace.model.detector;

import dev.brace.dsp.asr.CausalAsr;
import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.model.Preprocessing;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Preprocessing}, causally and without allocating. */
public final class Preprocessor {
    private final @Nullable CausalAsr asr;
    private final double[][][] matrices;
    private final double[][] results;

    public Preprocessor(Preprocessing steps, int channels) {
        asr = steps.asr() == null ? null : new CausalAsr(steps.asr());
        matrices = steps.mixings().stream().map(Preprocessing.Mixing::matrix).toArray(double[][][]::new);
        results = new double[matrices.length + 1][channels];
    }

    /**
     * Returns the cleaned sample, perhaps in an array of its own, and leaves the argument unchanged. A count of 0
     * resets the state.
     */
    public double[] apply(double[] sample, int samplesSinceReset) {
        double[] latest = sample;
        if (asr != null) {
            if (samplesSinceReset == 0) {
                asr.restart();
            }
            latest = results[0];
            System.arraycopy(sample, 0, latest, 0, latest.length);
            asr.apply(latest);
        }
        for (int m = 0; m < matrices.length; m++) {
            for (int r = 0; r < latest.length; r++) {
                results[m + 1][r] = RowMatrices.dot(matrices[m][r], latest);
            }
            latest = results[m + 1];
        }
        return latest;
    }
}
