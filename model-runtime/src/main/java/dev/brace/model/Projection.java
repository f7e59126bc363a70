package dev.brace.model;

import dev.brace.dsp.spatial.LaggedNoiseCanceller;
import java.util.Objects;

/**
 * The learnt spatial filter from conditioned channels to a network's input.
 *
 * @param matrix a row for each output, then one for each noise reference; a column for each channel
 * @param adaptive whether to adapt to changes in the noise and in the signal's RMS
 * @param preprocessing the cleaning that comes before the matrix
 * @param laggedWeights the weights of a {@link LaggedNoiseCanceller} for the first output; none if it has no rows
 * @param adaptation the settings for adapting
 */
public record Projection(
        float[][] matrix,
        int outputs,
        boolean adaptive,
        Preprocessing preprocessing,
        float[][] laggedWeights,
        Adaptation adaptation) {
    public Projection {
        // A model file may leave these out.
        preprocessing = Objects.requireNonNullElse(preprocessing, Preprocessing.NONE);
        laggedWeights = Objects.requireNonNullElse(laggedWeights, new float[0][]);
        adaptation = Objects.requireNonNullElse(adaptation, Adaptation.FORMAT_1);
        for (float[] row : laggedWeights) {
            if (row.length != 0 && row.length != matrix.length - outputs) {
                throw new IllegalArgumentException("the lagged weights do not fit the noise references");
            }
        }
    }

    public static Projection of(float[][] matrix, int outputs, boolean adaptive) {
        return new Projection(matrix, outputs, adaptive, Preprocessing.NONE, new float[0][], Adaptation.FORMAT_1);
    }

    public Projection after(Preprocessing steps) {
        return new Projection(matrix, outputs, adaptive, steps, laggedWeights, adaptation);
    }

    public Projection withoutAdapting() {
        return new Projection(matrix, outputs, false, preprocessing, laggedWeights, adaptation);
    }

    public Projection adaptingBy(Adaptation settings) {
        return new Projection(matrix, outputs, true, preprocessing, laggedWeights, settings);
    }
}
