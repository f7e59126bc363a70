package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Activation;
import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Shape;

/** Runs a layer that slides along time: a convolution, a depthwise convolution or average pooling. */
final class ConvolutionLayerRunner implements LayerRunner {
    private final Kernel kernel;
    private final Layer layer;
    private final int rows;
    private final WeightMatrix matrix;
    private final int inputStride;
    private final float[] output;

    ConvolutionLayerRunner(Layer layer, Shape input, Kernel kernel) {
        this.kernel = kernel;
        this.layer = layer;
        rows = layer.rows(input);
        matrix = new WeightMatrix(layer, 0, rows, kernel);
        inputStride = layer.stride() * input.channels();
        output = new float[layer.output(input).size()];
    }

    @Override
    public float[] apply(float[] input, int offset) {
        int units = layer.units();
        for (int to = 0, from = offset; to < output.length; to += units, from += inputStride) {
            if (layer.kind() == Layer.Kind.POOL) {
                pool(input, from, to);
                continue;
            }
            System.arraycopy(layer.weights(), rows * units, output, to, units);
            if (layer.kind() == Layer.Kind.DEPTHWISE) {
                for (int at = 0; at < rows * units; at += units) {
                    kernel.addElementwiseProduct(input, from + at, layer.weights(), at, output, to, units);
                }
            }
        }
        if (layer.kind() == Layer.Kind.CONVOLUTION) {
            matrix.addProducts(input, offset, inputStride, output.length / units, output, 0);
        }
        activate();
        return output;
    }

    private void pool(float[] input, int from, int to) {
        int units = layer.units();
        for (int c = 0; c < units; c++) {
            float sum = 0;
            for (int step = 0; step < layer.kernel(); step++) {
                sum += input[from + step * units + c];
            }
            output[to + c] = sum / layer.kernel();
        }
    }

    private void activate() {
        if (layer.activation() == Activation.RELU) {
            for (int i = 0; i < output.length; i++) {
                output[i] = Math.max(output[i], 0);
            }
        } else if (layer.activation() == Activation.ELU) {
            for (int i = 0; i < output.length; i++) {
                output[i] = output[i] > 0 ? output[i] : (float) (Math.exp(output[i]) - 1);
            }
        }
    }
}
