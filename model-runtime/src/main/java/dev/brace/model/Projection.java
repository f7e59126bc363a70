package dev.brace.model;

import java.util.Objects;

/**
 * The learnt step from clean channels to a network's input.
 *
 * @param matrix a row for each output, then one for each noise reference; a column for each channel
 * @param adaptive whether to follow the noise and the signal's size as they change
 * @param preprocessing what comes before the matrix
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
