package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;

/** Holds some rows of a layer's weights, split into panels of columns so that a product reads memory sequentially. */
final class WeightMatrix {

    private final Kernel kernel;
    private final int rows;
    private final int columns;
    private final int panelColumns;
    private final float[][] panels;

    WeightMatrix(Layer layer, int firstRow, int rows, Kernel kernel) {
        this.kernel = kernel;
        this.rows = rows;
        columns = layer.columns();
        panelColumns = kernel.panelColumns();
        panels = new float[(columns + panelColumns - 1) / panelColumns][];
        for (int p = 0; p < panels.length; p++) {
            int width = width(p);
            panels[p] = new float[rows * width];
            for (int row = 0; row < rows; row++) {
                int from = (firstRow + row) * columns + p * panelColumns;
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
            int i = 0;
            for (; i + 3 <= count; i += 3) {
                kernel.addThreeProducts(
                        x,
                        xOffset + i * stride,
                        stride,
                        panels[p],
                        width(p),
                        y,
                        yOffset + i * columns + p * panelColumns,
                        columns);
            }
            for (; i < count; i++) {
                kernel.addProduct(
                        x,
                        xOffset + i * stride,
                        rows,
                        panels[p],
                        width(p),
                        y,
                        yOffset + i * columns + p * panelColumns);
            }
        }
    }

    private int width(int panel) {
        return Math.min(panelColumns, columns - panel * panelColumns);
    }
}
