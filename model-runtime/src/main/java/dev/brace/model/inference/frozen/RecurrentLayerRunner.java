package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Shape;

import java.util.Arrays;

/** A GRU or an LSTM, run over the window from an empty state. */
final class RecurrentLayerRunner implements LayerRunner {
    private final Kernel kernel;
    private final boolean gru;
    private final Shape input;
    private final int units;
    private final WeightMatrix ofInput;
    private final WeightMatrix ofState;
    private final float[] biases;
    /** Those of every step, since the inputs' share does not wait for the state. */
    private final float[] gates;
    /** A GRU's product of the state, kept apart for its reset gate; an LSTM's cell. */
    private final float[] inner;

    private final float[] state;

    RecurrentLayerRunner(Layer layer, Shape input, Kernel kernel) {
        this.kernel = kernel;
        this.input = input;
        gru = layer.kind() == Layer.Kind.GRU;
        units = layer.units();
        ofInput = new WeightMatrix(layer, 0, input.channels(), kernel);
        ofState = new WeightMatrix(layer, input.channels(), units, kernel);
        biases = Arrays.copyOfRange(layer.weights(), layer.rows(input) * layer.columns(), layer.weights().length);
        gates = new float[input.steps() * layer.columns()];
        inner = new float[gru ? layer.columns() : units];
        state = new float[units];
    }

    @Override
    public float[] apply(float[] values, int offset) {
        Arrays.fill(state, 0);
        Arrays.fill(inner, 0);
        for (int at = 0; at < gates.length; at += biases.length) {
            System.arraycopy(biases, 0, gates, at, biases.length);
        }
        ofInput.addProducts(values, offset, input.channels(), input.steps(), gates, 0);
        for (int at = 0; at < gates.length; at += biases.length) {
            if (gru) {
                gruStep(at);
            } else {
                lstmStep(at);
            }
        }
        return state;
    }

    private void gruStep(int at) {
        int candidate = at + 2 * units;
        // The first step's state is zero, and so is its product.
        if (at > 0) {
            System.arraycopy(gates, at, inner, 0, 2 * units);
            Arrays.fill(inner, 2 * units, inner.length, 0);
            ofState.addProducts(state, 0, 0, 1, inner, 0);
            System.arraycopy(inner, 0, gates, at, 2 * units);
        }
        kernel.squash(gates, at, candidate, Kernel.LOGISTIC);
        kernel.addEach(gates, at + units, inner, 2 * units, gates, candidate, units);
        kernel.squash(gates, candidate, candidate + units, Kernel.TANH);
        for (int i = 0; i < units; i++) {
            state[i] = gates[candidate + i] + gates[at + i] * (state[i] - gates[candidate + i]);
        }
    }

    private void lstmStep(int at) {
        if (at > 0) {
            ofState.addProducts(state, 0, 0, 1, gates, at);
        }
        kernel.squash(gates, at, at + units, Kernel.TANH);
        kernel.squash(gates, at + units, at + 4 * units, Kernel.LOGISTIC);
        for (int i = 0; i < units; i++) {
            inner[i] = gates[at + units + i] * inner[i] + gates[at + 3 * units + i] * gates[at + i];
            state[i] = inner[i];
        }
        kernel.squash(state, 0, units, Kernel.TANH);
        for (int i = 0; i < units; i++) {
            state[i] *= gates[at + 2 * units + i];
        }
    }
}
