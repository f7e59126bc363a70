package dev.brace.model.inference.network;

/**
 * One layer. Its weights are a matrix stored row after row, with one column an output and the biases as the last row.
 *
 * @param kernel how many time steps one output sees; 1 for a recurrent layer
 * @param units the channels that come out
 */
public record Layer(Kind kind, int kernel, int stride, int units, Activation activation, float[] weights) {
    public enum Kind {
        /**
         * An unpadded convolution along time. The rows are every channel of the oldest step, then of the next, and so
         * on.
         */
        CONVOLUTION,
        /** A convolution along time of each channel by itself. The rows are the steps, oldest first. */
        DEPTHWISE,
        /** The mean over neighbouring steps. It has no weights. */
        POOL,
        /**
         * A GRU that outputs its last state. The rows are the inputs, then the state. The columns are update, reset and
         * candidate. The reset gate acts after the state's product.
         */
        GRU,
        /**
         * An LSTM that outputs its last state. The rows are the inputs, then the state. The columns are candidate,
         * forget, output and input.
         */
        LSTM
    }

    public boolean recurrent() {
        return kind == Kind.GRU || kind == Kind.LSTM;
    }

    public Shape output(Shape input) {
        return new Shape(recurrent() ? 1 : (input.steps() - kernel) / stride + 1, units);
    }

    /** Returns the number of rows of weights, without the row of biases. */
    public int rows(Shape input) {
        return switch (kind) {
            case CONVOLUTION -> kernel * input.channels();
            case DEPTHWISE -> kernel;
            case POOL -> 0;
            case GRU, LSTM -> input.channels() + units;
        };
    }

    public int columns() {
        return switch (kind) {
            case CONVOLUTION, DEPTHWISE -> units;
            case POOL -> 0;
            case GRU -> 3 * units;
            case LSTM -> 4 * units;
        };
    }

    public Layer withWeights(float[] replacement) {
        return new Layer(kind, kernel, stride, units, activation, replacement);
    }

    boolean fits(Shape input) {
        boolean keepsChannels = kind == Kind.DEPTHWISE || kind == Kind.POOL;
        return kernel >= 1
                && kernel <= input.steps()
                && stride >= 1
                && units >= 1
                && (!keepsChannels || units == input.channels())
                && weights.length == (rows(input) + 1L) * columns();
    }
}
