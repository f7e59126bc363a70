package dev.brace.model.frozen;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel in SIMD instructions. What does not fill a vector is left to the plain form. */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    void addProduct(float[] x, int xAt, int rows, float[] matrix, int matrixAt, int columns, float[] y, int yAt) {
        int column = 0;
        for (; column + LANES <= columns; column += LANES) {
            addBlock(x, xAt, rows, matrix, matrixAt + column, columns, y, yAt + column);
        }
        addColumns(x, xAt, rows, matrix, matrixAt, columns, y, yAt, column);
    }

    /** Two sums, so that one addition need not wait for the last. */
    private static void addBlock(
            float[] x, int xAt, int rows, float[] matrix, int at, int columns, float[] y, int yAt) {
        FloatVector even = FloatVector.fromArray(SPECIES, y, yAt);
        FloatVector odd = FloatVector.zero(SPECIES);
        int row = 0;
        for (; row + 1 < rows; row += 2) {
            even = even.add(
                    FloatVector.fromArray(SPECIES, matrix, at + row * columns).mul(x[xAt + row]));
            odd = odd.add(FloatVector.fromArray(SPECIES, matrix, at + (row + 1) * columns)
                    .mul(x[xAt + row + 1]));
        }
        for (; row < rows; row++) {
            even = even.add(
                    FloatVector.fromArray(SPECIES, matrix, at + row * columns).mul(x[xAt + row]));
        }
        even.add(odd).intoArray(y, yAt);
    }
}
