package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Shape;
import java.util.Arrays;

/** Runs a GRU or an LSTM over the window, starting from a zero state. */
final class RecurrentLayerRunner implements LayerRunner {
    private final Kernel kernel;
    private final boolean gru;
    private final Shape input;
    private final int units;
    private final WeightMatrix inputWeights;
    private final WeightMatrix stateWeights;
    private final float[] biases;
    /** Holds the gates of every step, because the inputs' contribution can be computed before the state is known. */
    private final float[] gates;
    /** Holds a GRU's state product, which its reset gate needs separately, or an LSTM's cell state. */
    private final float[] cellOrStateProduct;

    private final float[] state;

    RecurrentLayerRunner(Layer layer, Shape input, Kernel kernel) {
        this.kernel = kernel;
        this.input = input;
        gru = layer.kind() == Layer.Kind.GRU;
        units = layer.units();
        inputWeights = new WeightMatrix(layer, 0, input.channels(), kernel);
        stateWeights = new WeightMatrix(layer, input.channels(), units, kernel);
        biases = Arrays.copyOfRange(layer.weights(), layer.rows(input) * layer.columns(), layer.weights().length);
        gates = new float[input.steps() * layer.columns()];
        cellOrStateProduct = new float[gru ? layer.columns() : units];
        state = new float[units];
    }

    @Override
    public float[] apply(float[] values, int offset) {
        Arrays.fill(state, 0);
        Arrays.fill(cellOrStateProduct, 0);
        for (int gateOffset = 0; gateOffset < gates.length; gateOffset += biases.length) {
            System.arraycopy(biases, 0, gates, gateOffset, biases.length);
        }
        inputWeights.addProducts(values, offset, input.channels(), input.steps(), gates, 0);
        for (int gateOffset = 0; gateOffset < gates.length; gateOffset += biases.length) {
            if (gru) {
                gruStep(gateOffset);
            } else {
                lstmStep(gateOffset);
            }
        }
        return state;
    }

    private void gruStep(int gateOffset) {
        int candidate = gateOffset + 2 * units;
        // The first step's state is zero, and so is its product.
        if (gateOffset > 0) {
            System.arraycopy(gates, gateOffset, cellOrStateProduct, 0, 2 * units);
            Arrays.fill(cellOrStateProduct, 2 * units, cellOrStateProduct.length, 0);
            stateWeights.addProducts(state, 0, 0, 1, cellOrStateProduct, 0);
            System.arraycopy(cellOrStateProduct, 0, gates, gateOffset, 2 * units);
        }
        kernel.applySigmoid(gates, gateOffset, candidate, Kernel.LOGISTIC);
        kernel.addElementwiseProduct(gates, gateOffset + units, cellOrStateProduct, 2 * units, gates, candidate, units);
        kernel.applySigmoid(gates, candidate, candidate + units, Kernel.TANH);
        for (int i = 0; i < units; i++) {
            state[i] = gates[candidate + i] + gates[gateOffset + i] * (state[i] - gates[candidate + i]);
        }
    }

    private void lstmStep(int gateOffset) {
        if (gateOffset > 0) {
            stateWeights.addProducts(state, 0, 0, 1, gates, gateOffset);
        }
        kernel.applySigmoid(gates, gateOffset, gateOffset + units, Kernel.TANH);
        kernel.applySigmoid(gates, gateOffset + units, gateOffset + 4 * units, Kernel.LOGISTIC);
        for (int i = 0; i < units; i++) {
            cellOrStateProduct[i] = gates[gateOffset + units + i] * cellOrStateProduct[i]
                    + gates[gateOffset + 3 * units + i] * gates[gateOffset + i];
            state[i] = cellOrStateProduct[i];
        }
        kernel.applySigmoid(state, 0, units, Kernel.TANH);
        for (int i = 0; i < units; i++) {
            state[i] *= gates[gateOffset + 2 * units + i];
        }
    }
}
