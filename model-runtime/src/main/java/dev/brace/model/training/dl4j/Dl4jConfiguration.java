package dev.brace.model.training.dl4j;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.DepthwiseConvolution2D;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.SubsamplingLayer;
import org.deeplearning4j.nn.conf.layers.recurrent.LastTimeStep;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.impl.LossBinaryXENT;

/** Translates a network into a DL4J configuration. Convolutions treat time as the width of an image one pixel high. */
final class Dl4jConfiguration {
    private Dl4jConfiguration() {}

    static MultiLayerConfiguration of(Network network, OptimiserSettings settings, DataType type) {
        NeuralNetConfiguration.ListBuilder list = new NeuralNetConfiguration.Builder()
                .seed(settings.seed())
                .dataType(type)
                .updater(new Adam(settings.learningRate()))
                .list();
        int last = network.layers().size() - 1;
        for (int i = 0; i < last; i++) {
            Layer layer = network.layers().get(i);
            Shape input = network.inputOf(i);
            list.layer(i, hiddenLayer(layer, input));
            if (layer.recurrent()) {
                list.inputPreProcessor(i, new ReshapePreProcessor(input.channels(), input.steps()));
            }
        }
        int inputs = network.inputOf(last).size();
        OutputLayer.Builder output = new OutputLayer.Builder(new LossBinaryXENT())
                .nIn(inputs)
                .nOut(1)
                .activation(Activation.SIGMOID);
        if (settings.dropout() > 0) {
            output.dropOut(1 - settings.dropout());
        }
        return list.layer(last, output.build())
                .inputPreProcessor(last, new ReshapePreProcessor(inputs))
                .build();
    }

    private static org.deeplearning4j.nn.conf.layers.Layer hiddenLayer(Layer layer, Shape input) {
        Activation activation =
                switch (layer.activation()) {
                    case LINEAR -> Activation.IDENTITY;
                    case RELU -> Activation.RELU;
                    case ELU -> Activation.ELU;
                };
        return switch (layer.kind()) {
            case CONVOLUTION ->
                new ConvolutionLayer.Builder(1, layer.kernel())
                        .stride(1, layer.stride())
                        .nIn(input.channels())
                        .nOut(layer.units())
                        .activation(activation)
                        .build();
            case DEPTHWISE ->
                new DepthwiseConvolution2D.Builder(1, layer.kernel())
                        .stride(1, layer.stride())
                        .depthMultiplier(1)
                        .nIn(input.channels())
                        .nOut(layer.units())
                        .activation(activation)
                        .build();
            case POOL ->
                new SubsamplingLayer.Builder(SubsamplingLayer.PoolingType.AVG)
                        .kernelSize(1, layer.kernel())
                        .stride(1, layer.stride())
                        .build();
            case GRU -> new GruLayerConfig(input.channels(), layer.units());
            case LSTM ->
                new LastTimeStep(new LSTM.Builder()
                        .nIn(input.channels())
                        .nOut(layer.units())
                        .activation(Activation.TANH)
                        .build());
        };
    }
}
