package dev.brace.model.frozen;

import dev.brace.model.network.Layer;
import dev.brace.model.network.Shape;
import java.util.Arrays;

/** A GRU or an LSTM, run over the window from an empty state. */
final class RecurrentStage implements Stage {
    private static final float TANH = 1;
    private static final float LOGISTIC = 0.5f;

    private final Kernel kernel;
    private final boolean gru;
    private final Shape input;
    private final int units;
    private final float[] weights;
    private final int stateRowsAt;
    private final float[] gates;
    /** A GRU's product of the state, kept apart for its reset gate; an LSTM's cell. */
    private final float[] inner;

    private final float[] state;

    RecurrentStage(Layer layer, Shape input, Kernel kernel) {
        this.kernel = kernel;
        this.input = input;
        gru = layer.kind() == Layer.Kind.GRU;
        units = layer.units();
        weights = layer.weights();
        stateRowsAt = input.channels() * layer.columns();
        gates = new float[layer.columns()];
        inner = new float[gru ? layer.columns() : units];
        state = new float[units];
    }

    @Override
    public float[] apply(float[] values, int offset) {
        Arrays.fill(state, 0);
        Arrays.fill(inner, 0);
        for (int at = offset; at < offset + input.size(); at += input.channels()) {
            System.arraycopy(weights, weights.length - gates.length, gates, 0, gates.length);
            kernel.addProduct(values, at, input.channels(), weights, 0, gates.length, gates, 0);
            if (gru) {
                gruStep();
            } else {
                lstmStep();
            }
        }
        return state;
    }

    private void gruStep() {
        Arrays.fill(inner, 0);
        kernel.addProduct(state, 0, units, weights, stateRowsAt, gates.length, inner, 0);
        int candidate = 2 * units;
        for (int i = 0; i < candidate; i++) {
            gates[i] += inner[i];
        }
        squash(gates, 0, candidate, LOGISTIC);
        for (int i = 0; i < units; i++) {
            gates[candidate + i] += gates[units + i] * inner[candidate + i];
        }
        squash(gates, candidate, gates.length, TANH);
        for (int i = 0; i < units; i++) {
            state[i] = gates[candidate + i] + gates[i] * (state[i] - gates[candidate + i]);
        }
    }

    private void lstmStep() {
        kernel.addProduct(state, 0, units, weights, stateRowsAt, gates.length, gates, 0);
        squash(gates, 0, units, TANH);
        squash(gates, units, gates.length, LOGISTIC);
        for (int i = 0; i < units; i++) {
            inner[i] = gates[units + i] * inner[i] + gates[3 * units + i] * gates[i];
            state[i] = inner[i];
        }
        squash(state, 0, units, TANH);
        for (int i = 0; i < units; i++) {
            state[i] *= gates[2 * units + i];
        }
    }

    /**
     * Applies tanh or the logistic function, which is a scaled tanh. Lambert's continued fraction gives p / q =
     * tanh(x / 2), and doubling that shrinks the error below 1e-6, at a fraction of the cost of {@code Math.tanh}.
     */
    private static void squash(float[] values, int from, int to, float scale) {
        for (int i = from; i < to; i++) {
            float half = Math.min(Math.max(values[i] * (scale / 2), -4.5f), 4.5f);
            float square = half * half;
            float p = (((square + 378) * square + 17325) * square + 135135) * half;
            float q = ((square * 28 + 3150) * square + 62370) * square + 135135;
            values[i] = 2 * scale * p * q / (p * p + q * q) + (1 - scale);
        }
    }
}
