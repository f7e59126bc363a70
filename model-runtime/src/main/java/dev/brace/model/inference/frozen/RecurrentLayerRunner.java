package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Shape;

/** Runs a GRU or an LSTM over the window, starting from a zero state. */
final class RecurrentLayerRunner implements LayerRunner {
    private final RecurrentCell cell;
    private final RecurrentCell.States state;
    private final int steps;
    private final float[] weighted;

    RecurrentLayerRunner(Layer layer, Shape input, Kernel kernel) {
        cell = new RecurrentCell(layer, input, kernel);
        state = cell.new States(1);
        steps = input.steps();
        weighted = new float[steps * layer.columns()];
    }

    @Override
    public float[] apply(float[] values, int offset) {
        state.clear();
        cell.weighInputs(values, offset, weighted);
        for (int step = 0; step < steps; step++) {
            // The first step's state is zero, and so is its product.
            if (step > 0) {
                state.multiply(1);
            }
            cell.advance(weighted, step, state, 0, state, 0);
        }
        return state.outputs;
    }
}
