package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;

/** Holds some rows of a layer's weights, split into panels of columns so that a product reads memory sequentially. */
final class WeightMatrix {
    /** A panel is as wide as four of the widest SIMD vectors. */
    private static final int PANEL_COLUMNS = 64;

    private final Kernel kernel;
    private final int rows;
    private final int columns;
    private final float[][] panels;

    WeightMatrix(Layer layer, int firstRow, int rows, Kernel kernel) {
        this.kernel = kernel;
        this.rows = rows;
        columns = layer.columns();
        panels = new float[(columns + PANEL_COLUMNS - 1) / PANEL_COLUMNS][];
        for (int p = 0; p < panels.length; p++) {
            int width = width(p);
            panels[p] = new float[rows * width];
            for (int row = 0; row < rows; row++) {
                int from = (firstRow + row) * columns + p * PANEL_COLUMNS;
                System.arraycopy(layer.weights(), from, panels[p], row * width, width);
            }
        }
    }

    /**
     * Adds {@code count} products to {@code y}, end to end. Their inputs lie {@code stride} apart in {@code x}. Each
     * panel is used for all of them while it is in the cache.
     */
    void addProducts(float[] x, int xOffset, int stride, int count, float[] y, int yOffset) {
        for (int p = 0; p < panels.length; p++) {
            for (int i = 0; i < count; i++) {
                kernel.addProduct(
                        x,
                        xOffset + i * stride,
                        rows,
                        panels[p],
                        width(p),
                        y,
                        yOffset + i * columns + p * PANEL_COLUMNS);
            }
        }
    }

    private int width(int panel) {
        return Math.min(PANEL_COLUMNS, columns - panel * PANEL_COLUMNS);
    }
}
