package dev.brace.model.inference.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;

/** Encodes a network with ONNX's standard operators. */
public final class OnnxEncoder {
    /** The input holds floats shaped [1, steps, channels], with the oldest step first. */
    public static final String INPUT = "window";
    /** The output is one float shaped [1, 1]: the log-odds of an event. */
    public static final String OUTPUT = "score";

    /** This opset is old enough for the converters of embedded tool chains. */
    private static final int OPSET = 13;

    private static final int IR_VERSION = 7;
    /** Gives, for each GRU gate in ONNX's order (update, reset, candidate), its index in a {@link Layer}. */
    private static final int[] GRU_GATES = {0, 1, 2};
    /** Gives, for each LSTM gate in ONNX's order (input, output, forget, candidate), its index in a {@link Layer}. */
    private static final int[] LSTM_GATES = {3, 2, 1, 0};

    private final OnnxGraphBuilder graph;
    /**
     * This is true while the current tensor is [1, channels, steps], as convolutions need it, and not [1, steps,
     * channels].
     */
    private boolean isChannelsFirst;

    private OnnxEncoder(Shape input) {
        graph = new OnnxGraphBuilder(INPUT, 1, input.steps(), input.channels());
    }

    /** Returns the bytes of an ONNX file. */
    public static byte[] encode(Network network, Map<String, String> metadata) {
        ModelProto.Builder model = ModelProto.newBuilder()
                .setIrVersion(IR_VERSION)
                .setProducerName("Brace")
                .setGraph(new OnnxEncoder(network.input()).translate(network));
        model.addOpsetImportBuilder().setDomain("").setVersion(OPSET);
        new TreeMap<>(metadata)
                .forEach((key, value) ->
                        model.addMetadataPropsBuilder().setKey(key).setValue(value));
        return model.build().toByteArray();
    }

    private GraphProto translate(Network network) {
        for (int i = 0; i < network.layers().size(); i++) {
            Layer layer = network.layers().get(i);
            Shape input = network.inputOf(i);
            if (i == network.layers().size() - 1) {
                addOutputLayer(layer, input);
            } else if (layer.recurrent()) {
                addRecurrentLayer(layer, input);
            } else {
                addSlidingLayer(layer, input);
            }
            switch (layer.activation()) {
                case RELU -> graph.add("Relu");
                case ELU -> graph.add("Elu");
                case LINEAR -> {}
            }
        }
        return graph.build(OUTPUT, 1, 1);
    }

    private void addSlidingLayer(Layer layer, Shape input) {
        if (!isChannelsFirst) {
            graph.add("Transpose").withList("perm", 0, 2, 1);
            isChannelsFirst = true;
        }
        OnnxGraphBuilder.Operator operator =
                layer.kind() == Layer.Kind.POOL ? graph.add("AveragePool") : addConvolution(layer, input);
        operator.withList("kernel_shape", layer.kernel()).withList("strides", layer.stride());
    }

    private OnnxGraphBuilder.Operator addConvolution(Layer layer, Shape input) {
        int groups = layer.kind() == Layer.Kind.DEPTHWISE ? layer.units() : 1;
        int channelsPerGroup = input.channels() / groups;
        return graph.add(
                        "Conv",
                        graph.constant(
                                channelsFirst(layer, channelsPerGroup),
                                layer.units(),
                                channelsPerGroup,
                                layer.kernel()),
                        graph.constant(biases(layer), layer.units()))
                .with("group", groups);
    }

    private void addRecurrentLayer(Layer layer, Shape input) {
        graph.add("Transpose").withList("perm", isChannelsFirst ? new int[] {2, 0, 1} : new int[] {1, 0, 2});
        isChannelsFirst = false;
        boolean gru = layer.kind() == Layer.Kind.GRU;
        int[] gates = gru ? GRU_GATES : LSTM_GATES;
        int columns = layer.columns();
        int channels = input.channels();
        // ONNX has a second set of biases, for the state's product, which stay at zero.
        float[] biases = Arrays.copyOf(byGate(layer, gates, layer.rows(input), 1), 2 * columns);
        OnnxGraphBuilder.Operator operator = graph.add(
                        gru ? "GRU" : "LSTM",
                        graph.constant(byGate(layer, gates, 0, channels), 1, columns, channels),
                        graph.constant(byGate(layer, gates, channels, layer.units()), 1, columns, layer.units()),
                        graph.constant(biases, 1, 2 * columns))
                .with("hidden_size", layer.units())
                .lastStateOnly();
        if (gru) {
            operator.with("linear_before_reset", 1);
        }
    }

    /** The last layer spans its whole input, so it is a single matrix product. */
    private void addOutputLayer(Layer layer, Shape input) {
        float[] weights =
                isChannelsFirst ? channelsFirst(layer, input.channels()) : Arrays.copyOf(layer.weights(), input.size());
        graph.add("Flatten");
        graph.add("Gemm", graph.constant(weights, 1, input.size()), graph.constant(biases(layer), 1))
                .with("transB", 1);
    }

    /** Returns a convolution's weights ordered by unit, then channel, then step. */
    private static float[] channelsFirst(Layer layer, int channels) {
        int kernel = layer.kernel();
        return gather(
                layer,
                layer.units(),
                channels * kernel,
                (unit, i) -> (i % kernel * channels + i / kernel) * layer.units() + unit);
    }

    /** Returns some rows of a recurrent layer, transposed, with the gates in ONNX's order. */
    private static float[] byGate(Layer layer, int[] gates, int firstRow, int rows) {
        int units = layer.units();
        return gather(
                layer,
                layer.columns(),
                rows,
                (column, row) -> (firstRow + row) * layer.columns() + gates[column / units] * units + column % units);
    }

    private static float[] gather(Layer layer, int outer, int inner, IntBinaryOperator sourceIndex) {
        float[] values = new float[outer * inner];
        for (int i = 0; i < values.length; i++) {
            values[i] = layer.weights()[sourceIndex.applyAsInt(i / inner, i % inner)];
        }
        return values;
    }

    private static float[] biases(Layer layer) {
        return Arrays.copyOfRange(layer.weights(), layer.weights().length - layer.columns(), layer.weights().length);
    }
}
