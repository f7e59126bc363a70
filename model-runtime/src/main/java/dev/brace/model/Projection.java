package dev.brace.model;

import java.util.Objects;

/**
 * The learnt spatial filter from conditioned channels to a network's input.
 *
 * @param matrix a row for each output, then one for each noise reference; a column for each channel
 * @param adaptive whether to adapt to changes in the noise and in the signal's RMS
 * @param preprocessing the cleaning that comes before the matrix
 */
public record Projection(float[][] matrix, int outputs, boolean adaptive, Preprocessing preprocessing) {
    public Projection {
        // A model file may leave it out.
        preprocessing = Objects.requireNonNullElse(preprocessing, Preprocessing.NONE);
    }

    public static Projection of(float[][] matrix, int outputs, boolean adaptive) {
        return new Projection(matrix, outputs, adaptive, Preprocessing.NONE);
    }

    public Projection after(Preprocessing steps) {
        return new Projection(matrix, outputs, adaptive, steps);
    }
}
