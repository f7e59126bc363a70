package dev.brace.model.training.dl4j;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Shape;
import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.conf.InputPreProcessor;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DepthwiseConvolution2D;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.SubsamplingLayer;
import org.deeplearning4j.nn.conf.layers.recurrent.LastTimeStep;
import org.deeplearning4j.nn.conf.preprocessor.ComposableInputPreProcessor;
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
                .weightDecay(settings.weightDecay())
                .list();
        int last = network.layers().size() - 1;
        for (int i = 0; i < last; i++) {
            list.layer(i, hiddenLayer(network, i));
        }
        for (int i = 0; i <= last; i++) {
            InputPreProcessor[] steps = preProcessors(network, i);
            if (steps.length > 0) {
                list.inputPreProcessor(i, new ComposableInputPreProcessor(steps));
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
        return list.layer(last, output.build()).build();
    }

    /** Returns the steps that give a layer's input the shape that it needs. */
    private static InputPreProcessor[] preProcessors(Network network, int index) {
        Layer layer = network.layers().get(index);
        Shape input = network.inputOf(index);
        List<InputPreProcessor> steps = new ArrayList<>();
        if (ConvolutionAsDense.appliesTo(network) && index < 2) {
            steps.add(
                    index == 0
                            ? new ConvolutionAsDense.ToRows(layer.rows(input))
                            : new ConvolutionAsDense.FromRows(input));
        }
        if (index == network.layers().size() - 1) {
            steps.add(new ReshapePreProcessor(input.size()));
        } else if (layer.recurrent()) {
            steps.add(new ReshapePreProcessor(input.channels(), input.steps()));
        }
        return steps.toArray(InputPreProcessor[]::new);
    }

    private static org.deeplearning4j.nn.conf.layers.Layer hiddenLayer(Network network, int index) {
        Layer layer = network.layers().get(index);
        Shape input = network.inputOf(index);
        Activation activation =
                switch (layer.activation()) {
                    case LINEAR -> Activation.IDENTITY;
                    case RELU -> Activation.RELU;
                    case ELU -> Activation.ELU;
                };
        if (index == 0 && ConvolutionAsDense.appliesTo(network)) {
            return new DenseLayer.Builder()
                    .nIn(layer.rows(input))
                    .nOut(layer.units())
                    .activation(activation)
                    .build();
        }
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
