package dev.brace.model.training.dl4j;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Converts weights between Brace's order, which {@link Layer} describes, and DL4J's single flat vector. */
final class WeightMapping {
    private final Network template;
    /** Holds, for each weight in Brace's order, its index in DL4J's vector. */
    private final int[] dl4jIndices;

    /** Finds the indices by numbering DL4J's vector and reading the numbers back through each layer's own views. */
    WeightMapping(Network template, MultiLayerNetwork dl4j) {
        this.template = template;
        float[] numbers = new float[template.parameters()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = i;
        }
        dl4j.params().assign(Nd4j.createFromArray(numbers).reshape(dl4j.params().shape()));
        dl4jIndices = IntStream.range(0, template.layers().size())
                .boxed()
                .flatMap(i -> views(i, dl4j.getLayer(i)).stream())
                .flatMapToInt(view -> Arrays.stream(view.dup('c').data().asInt()))
                .toArray();
    }

    void write(Network network, MultiLayerNetwork dl4j) {
        float[] flat = new float[dl4jIndices.length];
        int next = 0;
        for (Layer layer : network.layers()) {
            for (float weight : layer.weights()) {
                flat[dl4jIndices[next++]] = weight;
            }
        }
        dl4j.params().assign(Nd4j.createFromArray(flat).reshape(dl4j.params().shape()));
    }

    Network read(float[] flat) {
        List<Layer> layers = new ArrayList<>();
        int next = 0;
        for (Layer layer : template.layers()) {
            float[] weights = new float[layer.weights().length];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = flat[dl4jIndices[next++]];
            }
            layers.add(layer.withWeights(weights));
        }
        return new Network(template.input(), layers);
    }

    private List<INDArray> views(int index, org.deeplearning4j.nn.api.Layer dl4j) {
        Layer layer = template.layers().get(index);
        Shape input = template.inputOf(index);
        if (index == template.layers().size() - 1) {
            INDArray byChannel = dl4j.getParam("W").dup('c').reshape('c', input.channels(), input.steps());
            return List.of(byChannel.transpose(), dl4j.getParam("b"));
        }
        return switch (layer.kind()) {
            case CONVOLUTION ->
                List.of(index == 0 ? dl4j.getParam("W") : dl4j.getParam("W").permute(2, 3, 1, 0), dl4j.getParam("b"));
            case DEPTHWISE, GRU -> List.of(dl4j.getParam("W"), dl4j.getParam("b"));
            case POOL -> List.of();
            case LSTM -> List.of(dl4j.getParam("W"), dl4j.getParam("RW"), dl4j.getParam("b"));
        };
    }
}
