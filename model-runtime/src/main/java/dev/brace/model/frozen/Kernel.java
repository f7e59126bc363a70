package dev.brace.model.frozen;

/** The product that networks spend their time in. This form is plain Java; {@code VectorKernel} uses SIMD. */
class Kernel {
    static final Kernel FASTEST = fastest();

    /** Adds to {@code y} the product of {@code rows} values of {@code x} and a matrix stored row after row. */
    void addProduct(float[] x, int xAt, int rows, float[] matrix, int matrixAt, int columns, float[] y, int yAt) {
        addColumns(x, xAt, rows, matrix, matrixAt, columns, y, yAt, 0);
    }

    /** {@link #addProduct} for the columns from {@code first} on. */
    static void addColumns(
            float[] x, int xAt, int rows, float[] matrix, int matrixAt, int columns, float[] y, int yAt, int first) {
        for (int column = first; column < columns; column++) {
            float sum = 0;
            for (int row = 0; row < rows; row++) {
                sum += x[xAt + row] * matrix[matrixAt + row * columns + column];
            }
            y[yAt + column] += sum;
        }
    }

    /**
     * The Vector API is an incubator module. Naming it on the command line makes the JVM print a warning at every
     * start, so it is loaded here instead, which the jar's manifest permits. A program that embeds Brace can pass
     * {@code --add-modules jdk.incubator.vector}; without either, the plain kernel runs.
     */
    private static Kernel fastest() {
        String module = "jdk.incubator.vector";
        try {
            if (ModuleLayer.boot().findModule(module).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, module);
            }
            return Class.forName("dev.brace.model.frozen.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new Kernel();
        }
    }
}
