package dev.brace.model.inference.frozen;

/**
 * Implements the arithmetic in which networks spend their time. This class is plain Java; {@code VectorKernel} uses
 * SIMD.
 */
class Kernel {
    /** These scales select the function that {@link #applySigmoid} computes. */
    static final float TANH = 1;

    static final float LOGISTIC = 0.5f;
    /** Beyond this, half the argument gives a tanh of 1 to a float's precision. */
    static final float SATURATION = 4.5f;

    static final Kernel FASTEST = loadFastest();

    /** Adds to {@code y} the product of {@code rows} values of {@code x} and a matrix stored row after row. */
    void addProduct(float[] x, int xOffset, int rows, float[] matrix, int columns, float[] y, int yOffset) {
        addColumns(x, xOffset, rows, matrix, columns, y, yOffset, 0);
    }

    /** Returns how many columns the products handle best at a time. */
    int panelColumns() {
        return 64;
    }

    /** Does {@link #addProduct} for three inputs and outputs, which lie their strides apart. */
    void addThreeProducts(
            float[] x, int xOffset, int xStride, float[] matrix, int columns, float[] y, int yOffset, int yStride) {
        for (int i = 0; i < 3; i++) {
            addProduct(x, xOffset + i * xStride, matrix.length / columns, matrix, columns, y, yOffset + i * yStride);
        }
    }

    /** Adds {@code count} values of {@code x} to the first values of {@code y}. */
    void add(float[] x, int xOffset, float[] y, int count) {
        for (int i = 0; i < count; i++) {
            y[i] += x[xOffset + i];
        }
    }

    /** Computes {@link #addProduct} for the columns from {@code first} on. */
    static void addColumns(
            float[] x, int xOffset, int rows, float[] matrix, int columns, float[] y, int yOffset, int first) {
        for (int column = first; column < columns; column++) {
            float sum = 0;
            for (int row = 0; row < rows; row++) {
                sum += x[xOffset + row] * matrix[row * columns + column];
            }
            y[yOffset + column] += sum;
        }
    }

    /**
     * Applies tanh or the logistic function, which is a scaled tanh. Lambert's continued fraction gives p / q =
     * tanh(x / 2), and doubling that shrinks the error below 1e-6, at a fraction of the cost of {@code Math.tanh}.
     */
    void applySigmoid(float[] values, int from, int to, float scale) {
        for (int i = from; i < to; i++) {
            float half = Math.min(Math.max(values[i] * (scale / 2), -SATURATION), SATURATION);
            float square = half * half;
            float p = (((square + 378) * square + 17325) * square + 135135) * half;
            float q = ((square * 28 + 3150) * square + 62370) * square + 135135;
            values[i] = 2 * scale * p * q / (p * p + q * q) + (1 - scale);
        }
    }

    /** Adds the element-wise product of {@code a} and {@code b} to {@code count} values of {@code y}. */
    void addElementwiseProduct(float[] a, int aOffset, float[] b, int bOffset, float[] y, int yOffset, int count) {
        for (int i = 0; i < count; i++) {
            y[yOffset + i] += a[aOffset + i] * b[bOffset + i];
        }
    }

    /**
     * The Vector API is an incubator module. Naming it on the command line makes the JVM print a warning at every
     * start, so it is loaded here instead, which the jar's manifest permits. A program that embeds Brace can pass
     * {@code --add-modules jdk.incubator.vector}; without either, the plain kernel runs.
     */
    private static Kernel loadFastest() {
        String module = "jdk.incubator.vector";
        try {
            if (ModuleLayer.boot().findModule(module).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, module);
            }
            return Class.forName("dev.brace.model.inference.frozen.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new Kernel();
        }
    }
}
