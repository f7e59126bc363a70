package dev.brace.model.inference.frozen;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Implements the kernel with SIMD instructions. Elements that do not fill a vector are left to the plain kernel.
 *
 * <p>Every vector is cast to its exact class before a method is called on it. Without the cast, HotSpot knows that
 * class only from a type profile. If the profile is missing when it compiles a method, the method allocates its vectors
 * from then on. A helper cannot do the cast, because a vector that is passed to a method may be allocated too.
 */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final Class<? extends FloatVector> EXACT =
            SPECIES.vectorType().asSubclass(FloatVector.class);
    private static final int LANES = SPECIES.length();
    private static final int PANEL_COLUMNS = 3 * LANES;

    /** Processors with vectors this wide have a fused multiply-add. Without one, Java's substitute is very slow. */
    private static final boolean HAS_FMA = LANES >= 8;

    @Override
    void addProduct(float[] x, int xOffset, int rows, float[] matrix, int columns, float[] y, int yOffset) {
        int column = 0;
        for (; column + PANEL_COLUMNS <= columns; column += PANEL_COLUMNS) {
            addThreeBlocks(x, xOffset, rows, matrix, column, columns, y, yOffset + column);
        }
        for (; column + LANES <= columns; column += LANES) {
            addBlock(x, xOffset, rows, matrix, column, columns, y, yOffset + column);
        }
        addColumns(x, xOffset, rows, matrix, columns, y, yOffset, column);
    }

    @Override
    int panelColumns() {
        return PANEL_COLUMNS;
    }

    /**
     * Each weight that is read serves three sums. Nine sums and their operands fit in the 16 registers of AVX2. Twelve
     * sums do not, and take half as long again.
     */
    @Override
    void addThreeProducts(
            float[] x, int xOffset, int xStride, float[] matrix, int columns, float[] y, int yOffset, int yStride) {
        if (columns != PANEL_COLUMNS || !HAS_FMA) {
            super.addThreeProducts(x, xOffset, xStride, matrix, columns, y, yOffset, yStride);
            return;
        }
        FloatVector a0 = FloatVector.fromArray(SPECIES, y, yOffset);
        FloatVector a1 = FloatVector.fromArray(SPECIES, y, yOffset + LANES);
        FloatVector a2 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * LANES);
        FloatVector b0 = FloatVector.fromArray(SPECIES, y, yOffset + yStride);
        FloatVector b1 = FloatVector.fromArray(SPECIES, y, yOffset + yStride + LANES);
        FloatVector b2 = FloatVector.fromArray(SPECIES, y, yOffset + yStride + 2 * LANES);
        FloatVector c0 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride);
        FloatVector c1 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride + LANES);
        FloatVector c2 = FloatVector.fromArray(SPECIES, y, yOffset + 2 * yStride + 2 * LANES);
        int rows = matrix.length / columns;
        for (int row = 0; row < rows; row++) {
            FloatVector a = FloatVector.broadcast(SPECIES, x[xOffset + row]);
            FloatVector b = FloatVector.broadcast(SPECIES, x[xOffset + xStride + row]);
            FloatVector c = FloatVector.broadcast(SPECIES, x[xOffset + 2 * xStride + row]);
            FloatVector weights = EXACT.cast(FloatVector.fromArray(SPECIES, matrix, 3 * row * LANES));
            a0 = weights.fma(a, a0);
            b0 = weights.fma(b, b0);
            c0 = weights.fma(c, c0);
            weights = EXACT.cast(FloatVector.fromArray(SPECIES, matrix, (3 * row + 1) * LANES));
            a1 = weights.fma(a, a1);
            b1 = weights.fma(b, b1);
            c1 = weights.fma(c, c1);
            weights = EXACT.cast(FloatVector.fromArray(SPECIES, matrix, (3 * row + 2) * LANES));
            a2 = weights.fma(a, a2);
            b2 = weights.fma(b, b2);
            c2 = weights.fma(c, c2);
        }
        EXACT.cast(a0).intoArray(y, yOffset);
        EXACT.cast(a1).intoArray(y, yOffset + LANES);
        EXACT.cast(a2).intoArray(y, yOffset + 2 * LANES);
        EXACT.cast(b0).intoArray(y, yOffset + yStride);
        EXACT.cast(b1).intoArray(y, yOffset + yStride + LANES);
        EXACT.cast(b2).intoArray(y, yOffset + yStride + 2 * LANES);
        EXACT.cast(c0).intoArray(y, yOffset + 2 * yStride);
        EXACT.cast(c1).intoArray(y, yOffset + 2 * yStride + LANES);
        EXACT.cast(c2).intoArray(y, yOffset + 2 * yStride + 2 * LANES);
    }

    @Override
    void add(float[] x, int xOffset, float[] y, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector sum = EXACT.cast(FloatVector.fromArray(SPECIES, y, i));
            EXACT.cast(sum.add(FloatVector.fromArray(SPECIES, x, xOffset + i))).intoArray(y, i);
        }
        for (; i < count; i++) {
            y[i] += x[xOffset + i];
        }
    }

    @Override
    void applySigmoid(float[] values, int from, int to, float scale) {
        int i = from;
        for (; i + LANES <= to; i += LANES) {
            FloatVector half = EXACT.cast(FloatVector.fromArray(SPECIES, values, i));
            half = EXACT.cast(half.mul(scale / 2));
            half = EXACT.cast(half.max(-SATURATION));
            half = EXACT.cast(half.min(SATURATION));
            FloatVector square = EXACT.cast(half.mul(half));
            FloatVector p = square.add(378);
            p = EXACT.cast(square.mul(p)).add(17325);
            p = EXACT.cast(square.mul(p)).add(135135);
            p = EXACT.cast(half.mul(p));
            FloatVector q = EXACT.cast(square.mul(28)).add(3150);
            q = EXACT.cast(square.mul(q)).add(62370);
            q = EXACT.cast(EXACT.cast(square.mul(q)).add(135135));
            FloatVector numerator = EXACT.cast(q.mul(p.mul(2 * scale)));
            FloatVector ratio = EXACT.cast(numerator.div(EXACT.cast(p.mul(p)).add(q.mul(q))));
            EXACT.cast(ratio.add(1 - scale)).intoArray(values, i);
        }
        super.applySigmoid(values, i, to, scale);
    }

    @Override
    void addElementwiseProduct(float[] a, int aOffset, float[] b, int bOffset, float[] y, int yOffset, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector factor = EXACT.cast(FloatVector.fromArray(SPECIES, a, aOffset + i));
            FloatVector product = EXACT.cast(factor.mul(FloatVector.fromArray(SPECIES, b, bOffset + i)));
            EXACT.cast(product.add(FloatVector.fromArray(SPECIES, y, yOffset + i)))
                    .intoArray(y, yOffset + i);
        }
        super.addElementwiseProduct(a, aOffset + i, b, bOffset + i, y, yOffset + i, count - i);
    }

    private static void addThreeBlocks(
            float[] x, int xOffset, int rows, float[] matrix, int at, int columns, float[] y, int yOffset) {
        FloatVector a = FloatVector.fromArray(SPECIES, y, yOffset);
        FloatVector b = FloatVector.fromArray(SPECIES, y, yOffset + LANES);
        FloatVector c = FloatVector.fromArray(SPECIES, y, yOffset + 2 * LANES);
        for (int row = 0; row < rows; row++) {
            FloatVector value = EXACT.cast(FloatVector.broadcast(SPECIES, x[xOffset + row]));
            int i = at + row * columns;
            a = EXACT.cast(a).add(value.mul(FloatVector.fromArray(SPECIES, matrix, i)));
            b = EXACT.cast(b).add(value.mul(FloatVector.fromArray(SPECIES, matrix, i + LANES)));
            c = EXACT.cast(c).add(value.mul(FloatVector.fromArray(SPECIES, matrix, i + 2 * LANES)));
        }
        EXACT.cast(a).intoArray(y, yOffset);
        EXACT.cast(b).intoArray(y, yOffset + LANES);
        EXACT.cast(c).intoArray(y, yOffset + 2 * LANES);
    }

    /** Keeps two sums, so that one addition need not wait for the previous one. */
    private static void addBlock(
            float[] x, int xOffset, int rows, float[] matrix, int at, int columns, float[] y, int yOffset) {
        FloatVector even = FloatVector.fromArray(SPECIES, y, yOffset);
        FloatVector odd = FloatVector.zero(SPECIES);
        int row = 0;
        for (; row + 1 < rows; row += 2) {
            FloatVector first = EXACT.cast(FloatVector.fromArray(SPECIES, matrix, at + row * columns));
            FloatVector second = EXACT.cast(FloatVector.fromArray(SPECIES, matrix, at + (row + 1) * columns));
            even = EXACT.cast(even).add(first.mul(x[xOffset + row]));
            odd = EXACT.cast(odd).add(second.mul(x[xOffset + row + 1]));
        }
        if (row < rows) {
            FloatVector last = EXACT.cast(FloatVector.fromArray(SPECIES, matrix, at + row * columns));
            even = EXACT.cast(even).add(last.mul(x[xOffset + row]));
        }
        EXACT.cast(EXACT.cast(even).add(odd)).intoArray(y, yOffset);
    }
}
