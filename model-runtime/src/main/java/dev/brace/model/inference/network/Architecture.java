package dev.brace.model.inference.network;

import dev.brace.model.inference.network.Layer.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The networks that Brace can train, each sized for a window of 20 steps. */
public enum Architecture {
    CNN,
    GRU,
    LSTM,
    CNN_LSTM,
    CNN_GRU,
    EEGNET,
    /** Shrinkage linear discriminant analysis is the baseline. It has only the scoring layer. */
    LDA;

    /** Returns the name that flags and reports use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns an untrained network with Glorot's uniform weights. */
    public Network create(Shape input, int units, Random random) {
        Stack stack = new Stack(input, random);
        switch (this) {
            case CNN -> stack.convolution(16, 2, units, Activation.RELU);
            case GRU -> stack.pool().recurrent(Kind.GRU, units);
            case LSTM -> stack.pool().recurrent(Kind.LSTM, units);
            case CNN_LSTM -> stack.convolution(12, 4, units, Activation.RELU).recurrent(Kind.LSTM, units);
            case CNN_GRU -> stack.convolution(12, 4, units, Activation.RELU).recurrent(Kind.GRU, units);
            // EEGNet's two linear filters commute, and the spatial one is far cheaper first.
            case EEGNET ->
                stack.convolution(1, 1, units / 2, Activation.LINEAR)
                        .add(Kind.DEPTHWISE, 13, 1, units / 2, Activation.ELU)
                        .pool()
                        .add(Kind.DEPTHWISE, 3, 1, units / 2, Activation.LINEAR)
                        .convolution(1, 1, units, Activation.ELU);
            case LDA -> {}
        }
        stack.convolution(stack.shape.steps(), 1, 1, Activation.LINEAR);
        return new Network(input, stack.layers);
    }

    private static final class Stack {
        private final List<Layer> layers = new ArrayList<>();
        private final Random random;
        private Shape shape;

        Stack(Shape input, Random random) {
            this.shape = input;
            this.random = random;
        }

        Stack convolution(int kernel, int stride, int units, Activation activation) {
            return add(Kind.CONVOLUTION, kernel, stride, units, activation);
        }

        Stack pool() {
            return add(Kind.POOL, 2, 2, shape.channels(), Activation.LINEAR);
        }

        void recurrent(Kind kind, int units) {
            add(kind, 1, 1, units, Activation.LINEAR);
        }

        Stack add(Kind kind, int kernel, int stride, int units, Activation activation) {
            Layer blank = new Layer(kind, kernel, stride, units, activation, new float[0]);
            int rows = blank.rows(shape);
            float[] weights = new float[(rows + 1) * blank.columns()];
            double limit = Math.sqrt(6.0 / (rows + units));
            for (int i = 0; i < rows * blank.columns(); i++) {
                weights[i] = (float) random.nextDouble(-limit, limit);
            }
            if (blank.recurrent()) {
                // The gate that keeps the state starts open, so that the start of the window is not forgotten.
                int gate = rows * blank.columns() + (kind == Kind.LSTM ? units : 0);
                Arrays.fill(weights, gate, gate + units, 1);
            }
            layers.add(blank.withWeights(weights));
            shape = blank.output(shape);
            return this;
        }
    }
}
