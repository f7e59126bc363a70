package dev.brace.model.inference.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Builds a chain of ONNX operators on floats, each of which takes the result of the one before. */
final class OnnxGraphBuilder {
    private final GraphProto.Builder graph = GraphProto.newBuilder().setName("brace");
    private String lastOutput;

    OnnxGraphBuilder(String input, int... shape) {
        graph.addInput(tensorInfo(input, shape));
        lastOutput = input;
    }

    /** Appends an operator, whose further inputs are these constants. */
    Operator add(String type, String... constants) {
        NodeProto.Builder node =
                graph.addNodeBuilder().setOpType(type).addInput(lastOutput).addAllInput(List.of(constants));
        lastOutput = type.toLowerCase(Locale.ROOT) + "_" + graph.getNodeCount();
        return new Operator(node.setName(lastOutput).addOutput(lastOutput));
    }

    /** Stores a tensor, and returns its name. */
    String constant(float[] values, int... shape) {
        String name = "weights_" + graph.getInitializerCount();
        TensorProto.Builder tensor =
                graph.addInitializerBuilder().setName(name).setDataType(TensorProto.DataType.FLOAT_VALUE);
        Arrays.stream(shape).forEach(tensor::addDims);
        for (float value : values) {
            tensor.addFloatData(value);
        }
        return name;
    }

    /** Names the last operator's result as the output. */
    GraphProto build(String output, int... shape) {
        graph.getNodeBuilder(graph.getNodeCount() - 1).setOutput(0, output);
        return graph.addOutput(tensorInfo(output, shape)).build();
    }

    private static ValueInfoProto tensorInfo(String name, int... shape) {
        TensorShapeProto.Builder dimensions = TensorShapeProto.newBuilder();
        Arrays.stream(shape).forEach(size -> dimensions.addDimBuilder().setDimValue(size));
        TypeProto.Tensor.Builder tensor = TypeProto.Tensor.newBuilder()
                .setElemType(TensorProto.DataType.FLOAT_VALUE)
                .setShape(dimensions);
        return ValueInfoProto.newBuilder()
                .setName(name)
                .setType(TypeProto.newBuilder().setTensorType(tensor))
                .build();
    }

    /** Sets the attributes of an operator that is already in the graph. */
    record Operator(NodeProto.Builder node) {
        Operator with(String name, int value) {
            node.addAttributeBuilder().setName(name).setType(AttributeType.INT).setI(value);
            return this;
        }

        Operator withList(String name, int... values) {
            AttributeProto.Builder attribute =
                    node.addAttributeBuilder().setName(name).setType(AttributeType.INTS);
            Arrays.stream(values).forEach(attribute::addInts);
            return this;
        }

        /** Selects a recurrent operator's second output, which is the last state. Its first output is every state. */
        Operator lastStateOnly() {
            String result = node.getOutput(0);
            node.setOutput(0, "").addOutput(result);
            return this;
        }
    }
}
