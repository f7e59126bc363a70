package dev.brace.model.training.dl4j;

import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.Shape;

import java.util.Arrays;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** A network inside DL4J, to train or to serve as the reference for the frozen engine. */
public final class Dl4jNetwork {
    static {
        Nd4jSetup.apply();
    }

    private final Shape input;
    private final MultiLayerNetwork dl4j;
    private final WeightMapping parameters;

    public Dl4jNetwork(Network start, OptimiserSettings optimiser) {
        this(start, optimiser, DataType.FLOAT);
    }

    Dl4jNetwork(Network start, OptimiserSettings optimiser, DataType type) {
        input = start.input();
        dl4j = new MultiLayerNetwork(Dl4jConfiguration.of(start, optimiser, type));
        dl4j.init();
        parameters = new WeightMapping(start, dl4j);
        parameters.write(start, dl4j);
    }

    /** Serves a network through {@code MultiLayerNetwork.output}, which allocates. */
    public static Scorer scorer(Network network) {
        Dl4jNetwork served = new Dl4jNetwork(network, new OptimiserSettings(0, 0, 0));
        // The score is the log-odds: a sigmoid would round confident ones to 1.
        ((BaseLayer<?>) served.dl4j.getOutputLayer()).layerConf().setActivationFn(new ActivationIdentity());
        int size = network.input().size();
        return (values, offset) -> served.dl4j
                .output(served.features(Arrays.copyOfRange(values, offset, offset + size)))
                .getFloat(0);
    }

    /** One step of the optimiser, on windows laid end to end with a label of 0 or 1 each. */
    public void fit(float[] windows, float[] labels) {
        dl4j.fit(features(windows), Nd4j.createFromArray(labels).reshape(labels.length, 1));
    }

    /** A copy of the weights as they stand, in an order that only {@link #network} knows. */
    public float[] weights() {
        return dl4j.params().data().asFloat();
    }

    public Network network(float[] weights) {
        return parameters.read(weights);
    }

    MultiLayerNetwork dl4j() {
        return dl4j;
    }

    INDArray features(float[] windows) {
        float[] byChannel = new float[windows.length];
        int next = 0;
        for (int window = 0; window < windows.length; window += input.size()) {
            for (int channel = 0; channel < input.channels(); channel++) {
                for (int step = 0; step < input.steps(); step++) {
                    byChannel[next++] = windows[window + step * input.channels() + channel];
                }
            }
        }
        return Nd4j.createFromArray(byChannel)
                .reshape(windows.length / input.size(), input.channels(), 1, input.steps());
    }
}
