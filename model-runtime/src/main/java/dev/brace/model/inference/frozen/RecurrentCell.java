package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Shape;
import java.util.Arrays;

/** Computes the steps of a GRU or an LSTM, for one window or for several at once. */
final class RecurrentCell {
    private final Kernel kernel;
    private final boolean gru;
    private final int channels;
    private final int units;
    private final int columns;
    private final WeightMatrix inputWeights;
    private final WeightMatrix stateWeights;
    private final float[] biases;
    private final float[] gates;
    private final float[] memory;

    /** Holds some windows' states, one after another. They start at zero. */
    final class States {
        final float[] outputs;
        private final float[] memories;
        /** Holds each output's product with the state weights, which its next step needs. */
        private final float[] products;

        States(int count) {
            outputs = new float[count * units];
            memories = new float[count * units];
            products = new float[count * columns];
        }

        void clear() {
            Arrays.fill(outputs, 0);
            Arrays.fill(memories, 0);
            Arrays.fill(products, 0);
        }

        /** Prepares the next step of the first {@code count} states, as one matrix product. */
        void multiply(int count) {
            Arrays.fill(products, 0, count * columns, 0);
            stateWeights.addProducts(outputs, 0, units, count, products, 0);
        }
    }

    RecurrentCell(Layer layer, Shape input, Kernel kernel) {
        this.kernel = kernel;
        gru = layer.kind() == Layer.Kind.GRU;
        channels = input.channels();
        units = layer.units();
        columns = layer.columns();
        inputWeights = new WeightMatrix(layer, 0, channels, kernel);
        stateWeights = new WeightMatrix(layer, channels, units, kernel);
        biases = Arrays.copyOfRange(layer.weights(), layer.rows(input) * columns, layer.weights().length);
        gates = new float[columns];
        memory = new float[units];
    }

    /** Fills {@code weighted} with the biases and the inputs' share of the gates, for as many steps as it holds. */
    void weighInputs(float[] values, int offset, float[] weighted) {
        for (int at = 0; at < weighted.length; at += columns) {
            System.arraycopy(biases, 0, weighted, at, columns);
        }
        inputWeights.addProducts(values, offset, channels, weighted.length / columns, weighted, 0);
    }

    /** Takes one step of {@code weighted} from a prepared state, and stores the result in the same or another. */
    void advance(float[] weighted, int step, States from, int fromIndex, States to, int toIndex) {
        System.arraycopy(weighted, step * columns, gates, 0, columns);
        if (gru) {
            gruStep(from, fromIndex, to.outputs, toIndex * units);
        } else {
            lstmStep(from, fromIndex, to, toIndex * units);
        }
    }

    private void gruStep(States from, int index, float[] outputs, int at) {
        int candidate = 2 * units;
        kernel.add(from.products, index * columns, gates, candidate);
        kernel.applySigmoid(gates, 0, candidate, Kernel.LOGISTIC);
        kernel.addElementwiseProduct(gates, units, from.products, index * columns + candidate, gates, candidate, units);
        kernel.applySigmoid(gates, candidate, columns, Kernel.TANH);
        for (int i = 0; i < units; i++) {
            outputs[at + i] =
                    gates[candidate + i] + gates[i] * (from.outputs[index * units + i] - gates[candidate + i]);
        }
    }

    private void lstmStep(States from, int index, States to, int at) {
        kernel.add(from.products, index * columns, gates, columns);
        kernel.applySigmoid(gates, 0, units, Kernel.TANH);
        kernel.applySigmoid(gates, units, columns, Kernel.LOGISTIC);
        Arrays.fill(memory, 0);
        kernel.addElementwiseProduct(gates, units, from.memories, index * units, memory, 0, units);
        kernel.addElementwiseProduct(gates, 3 * units, gates, 0, memory, 0, units);
        System.arraycopy(memory, 0, to.memories, at, units);
        kernel.applySigmoid(memory, 0, units, Kernel.TANH);
        Arrays.fill(to.outputs, at, at + units, 0);
        kernel.addElementwiseProduct(memory, 0, gates, 2 * units, to.outputs, at, units);
    }
}
