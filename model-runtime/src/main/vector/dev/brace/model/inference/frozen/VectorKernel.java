package dev.brace.model.inference.frozen;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel in SIMD instructions. What does not fill a vector is left to the plain form. */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    void addProduct(float[] x, int xAt, int rows, float[] matrix, int columns, float[] y, int yAt) {
        int column = 0;
        for (; column + 4 * LANES <= columns; column += 4 * LANES) {
            addFourBlocks(x, xAt, rows, matrix, column, columns, y, yAt + column);
        }
        for (; column + LANES <= columns; column += LANES) {
            addBlock(x, xAt, rows, matrix, column, columns, y, yAt + column);
        }
        addColumns(x, xAt, rows, matrix, columns, y, yAt, column);
    }

    @Override
    void squash(float[] values, int from, int to, float scale) {
        int i = from;
        for (; i + LANES <= to; i += LANES) {
            FloatVector half = FloatVector.fromArray(SPECIES, values, i)
                    .mul(scale / 2)
                    .max(-SATURATED)
                    .min(SATURATED);
            FloatVector square = half.mul(half);
            FloatVector p = square.add(378)
                    .mul(square)
                    .add(17325)
                    .mul(square)
                    .add(135135)
                    .mul(half);
            FloatVector q =
                    square.mul(28).add(3150).mul(square).add(62370).mul(square).add(135135);
            p.mul(2 * scale).mul(q).div(p.mul(p).add(q.mul(q))).add(1 - scale).intoArray(values, i);
        }
        super.squash(values, i, to, scale);
    }

    @Override
    void addEach(float[] a, int aAt, float[] b, int bAt, float[] y, int yAt, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector.fromArray(SPECIES, a, aAt + i)
                    .mul(FloatVector.fromArray(SPECIES, b, bAt + i))
                    .add(FloatVector.fromArray(SPECIES, y, yAt + i))
                    .intoArray(y, yAt + i);
        }
        super.addEach(a, aAt + i, b, bAt + i, y, yAt + i, count - i);
    }

    private static void addFourBlocks(
            float[] x, int xAt, int rows, float[] matrix, int at, int columns, float[] y, int yAt) {
        FloatVector a = FloatVector.fromArray(SPECIES, y, yAt);
        FloatVector b = FloatVector.fromArray(SPECIES, y, yAt + LANES);
        FloatVector c = FloatVector.fromArray(SPECIES, y, yAt + 2 * LANES);
        FloatVector d = FloatVector.fromArray(SPECIES, y, yAt + 3 * LANES);
        for (int row = 0; row < rows; row++) {
            FloatVector value = FloatVector.broadcast(SPECIES, x[xAt + row]);
            int i = at + row * columns;
            a = a.add(FloatVector.fromArray(SPECIES, matrix, i).mul(value));
            b = b.add(FloatVector.fromArray(SPECIES, matrix, i + LANES).mul(value));
            c = c.add(FloatVector.fromArray(SPECIES, matrix, i + 2 * LANES).mul(value));
            d = d.add(FloatVector.fromArray(SPECIES, matrix, i + 3 * LANES).mul(value));
        }
        a.intoArray(y, yAt);
        b.intoArray(y, yAt + LANES);
        c.intoArray(y, yAt + 2 * LANES);
        d.intoArray(y, yAt + 3 * LANES);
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
