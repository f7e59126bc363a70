package dev.brace.model.inference.frozen;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Implements the kernel with SIMD instructions. Elements that do not fill a vector are left to the plain kernel. */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Processors with vectors this wide have a fused multiply-add. Without one, Java's substitute is very slow. */
    private static final boolean HAS_FMA = LANES >= 8;

    @Override
    void addProduct(float[] x, int xOffset, int rows, float[] matrix, int columns, float[] y, int yOffset) {
        int column = 0;
        for (; column + 4 * LANES <= columns; column += 4 * LANES) {
            addFourBlocks(x, xOffset, rows, matrix, column, columns, y, yOffset + column);
        }
        for (; column + LANES <= columns; column += LANES) {
            addBlock(x, xOffset, rows, matrix, column, columns, y, yOffset + column);
        }
        addColumns(x, xOffset, rows, matrix, columns, y, yOffset, column);
    }

    @Override
    int panelColumns() {
        return 4 * LANES;
    }

    /** Twelve sums fit in the registers, and each weight that is read serves three of them. */
    @Override
    void addThreeProducts(
            float[] x, int xOffset, int xStride, float[] matrix, int columns, float[] y, int yOffset, int yStride) {
        if (columns != 4 * LANES || !HAS_FMA) {
            super.addThreeProducts(x, xOffset, xStride, matrix, columns, y, yOffset, yStride);
            return;
        }
        FloatVector a0 = FloatVector.fromArray(SPECIES, y, yOffset);
        FloatVector a1 = FloatVector.fromArray(SPECIES, y, yOffset + LANES);
        FloatVector a2 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * LANES);
        FloatVector a3 = FloatVector.fromArray(SPECIES, y, yOffset + 3 * LANES);
        FloatVector b0 = FloatVector.fromArray(SPECIES, y, yOffset + yStride);
        FloatVector b1 = FloatVector.fromArray(SPECIES, y, yOffset + yStride + LANES);
        FloatVector b2 = FloatVector.fromArray(SPECIES, y, yOffset + yStride + 2 * LANES);
        FloatVector b3 = FloatVector.fromArray(SPECIES, y, yOffset + yStride + 3 * LANES);
        FloatVector c0 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride);
        FloatVector c1 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride + LANES);
        FloatVector c2 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride + 2 * LANES);
        FloatVector c3 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride + 3 * LANES);
        int rows = matrix.length / columns;
        for (int row = 0; row < rows; row++) {
            FloatVector a = FloatVector.broadcast(SPECIES, x[xOffset + row]);
            FloatVector b = FloatVector.broadcast(SPECIES, x[xOffset + xStride + row]);
            FloatVector c = FloatVector.broadcast(SPECIES, x[xOffset + 2 * xStride + row]);
            FloatVector weights = FloatVector.fromArray(SPECIES, matrix, 4 * row * LANES);
            a0 = weights.fma(a, a0);
            b0 = weights.fma(b, b0);
            c0 = weights.fma(c, c0);
            weights = FloatVector.fromArray(SPECIES, matrix, (4 * row + 1) * LANES);
            a1 = weights.fma(a, a1);
            b1 = weights.fma(b, b1);
            c1 = weights.fma(c, c1);
            weights = FloatVector.fromArray(SPECIES, matrix, (4 * row + 2) * LANES);
            a2 = weights.fma(a, a2);
            b2 = weights.fma(b, b2);
            c2 = weights.fma(c, c2);
            weights = FloatVector.fromArray(SPECIES, matrix, (4 * row + 3) * LANES);
            a3 = weights.fma(a, a3);
            b3 = weights.fma(b, b3);
            c3 = weights.fma(c, c3);
        }
        a0.intoArray(y, yOffset);
        a1.intoArray(y, yOffset + LANES);
        a2.intoArray(y, yOffset + 2 * LANES);
        a3.intoArray(y, yOffset + 3 * LANES);
        b0.intoArray(y, yOffset + yStride);
        b1.intoArray(y, yOffset + yStride + LANES);
        b2.intoArray(y, yOffset + yStride + 2 * LANES);
        b3.intoArray(y, yOffset + yStride + 3 * LANES);
        c0.intoArray(y, yOffset + 2 * yStride);
        c1.intoArray(y, yOffset + 2 * yStride + LANES);
        c2.intoArray(y, yOffset + 2 * yStride + 2 * LANES);
        c3.intoArray(y, yOffset + 2 * yStride + 3 * LANES);
    }

    @Override
    void add(float[] x, int xOffset, float[] y, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector.fromArray(SPECIES, y, i)
                    .add(FloatVector.fromArray(SPECIES, x, xOffset + i))
                    .intoArray(y, i);
        }
        for (; i < count; i++) {
            y[i] += x[xOffset + i];
        }
    }

    @Override
    void applySigmoid(float[] values, int from, int to, float scale) {
        int i = from;
        for (; i + LANES <= to; i += LANES) {
            FloatVector half = FloatVector.fromArray(SPECIES, values, i)
                    .mul(scale / 2)
                    .max(-SATURATION)
                    .min(SATURATION);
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
        super.applySigmoid(values, i, to, scale);
    }

    @Override
    void addElementwiseProduct(float[] a, int aOffset, float[] b, int bOffset, float[] y, int yOffset, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector.fromArray(SPECIES, a, aOffset + i)
                    .mul(FloatVector.fromArray(SPECIES, b, bOffset + i))
                    .add(FloatVector.fromArray(SPECIES, y, yOffset + i))
                    .intoArray(y, yOffset + i);
        }
        super.addElementwiseProduct(a, aOffset + i, b, bOffset + i, y, yOffset + i, count - i);
    }

    private static void addFourBlocks(
            float[] x, int xOffset, int rows, float[] matrix, int at, int columns, float[] y, int yOffset) {
        FloatVector a = FloatVector.fromArray(SPECIES, y, yOffset);
        FloatVector b = FloatVector.fromArray(SPECIES, y, yOffset + LANES);
        FloatVector c = FloatVector.fromArray(SPECIES, y, yOffset + 2 * LANES);
        FloatVector d = FloatVector.fromArray(SPECIES, y, yOffset + 3 * LANES);
        for (int row = 0; row < rows; row++) {
            FloatVector value = FloatVector.broadcast(SPECIES, x[xOffset + row]);
            int i = at + row * columns;
            a = a.add(FloatVector.fromArray(SPECIES, matrix, i).mul(value));
            b = b.add(FloatVector.fromArray(SPECIES, matrix, i + LANES).mul(value));
            c = c.add(FloatVector.fromArray(SPECIES, matrix, i + 2 * LANES).mul(value));
            d = d.add(FloatVector.fromArray(SPECIES, matrix, i + 3 * LANES).mul(value));
        }
        a.intoArray(y, yOffset);
        b.intoArray(y, yOffset + LANES);
        c.intoArray(y, yOffset + 2 * LANES);
        d.intoArray(y, yOffset + 3 * LANES);
    }

    /** Keeps two sums, so that one addition need not wait for the previous one. */
    private static void addBlock(
            float[] x, int xOffset, int rows, float[] matrix, int at, int columns, float[] y, int yOffset) {
        FloatVector even = FloatVector.fromArray(SPECIES, y, yOffset);
        FloatVector odd = FloatVector.zero(SPECIES);
        int row = 0;
        for (; row + 1 < rows; row += 2) {
            even = even.add(
                    FloatVector.fromArray(SPECIES, matrix, at + row * columns).mul(x[xOffset + row]));
            odd = odd.add(FloatVector.fromArray(SPECIES, matrix, at + (row + 1) * columns)
                    .mul(x[xOffset + row + 1]));
        }
        for (; row < rows; row++) {
            even = even.add(
                    FloatVector.fromArray(SPECIES, matrix, at + row * columns).mul(x[xOffset + row]));
        }
        even.add(odd).intoArray(y, yOffset);
    }
}
