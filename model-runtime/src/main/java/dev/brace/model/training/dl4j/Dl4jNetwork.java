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

/** Holds a network in DL4J, for training or as the reference for the frozen engine. */
public final class Dl4jNetwork {
    static {
        Nd4jSetup.apply();
    }

    private final Network start;
    private final MultiLayerNetwork dl4j;
    private final WeightMapping weightMapping;

    public Dl4jNetwork(Network start, OptimiserSettings settings) {
        this(start, settings, DataType.FLOAT);
    }

    Dl4jNetwork(Network start, OptimiserSettings settings, DataType type) {
        this.start = start;
        dl4j = new MultiLayerNetwork(Dl4jConfiguration.of(start, settings, type));
        DeferredDeallocator.run(dl4j::init);
        weightMapping = DeferredDeallocator.call(() -> new WeightMapping(start, dl4j));
        DeferredDeallocator.run(() -> weightMapping.write(start, dl4j));
    }

    /** Returns a scorer that runs a network through {@code MultiLayerNetwork.output}, which allocates. */
    public static Scorer scorer(Network network) {
        Dl4jNetwork served = new Dl4jNetwork(network, new OptimiserSettings(0, 0, 0));
        // The score is the log-odds, because a sigmoid would round confident scores to 1.
        ((BaseLayer<?>) served.dl4j.getOutputLayer()).layerConf().setActivationFn(new ActivationIdentity());
        int size = network.input().size();
        return (values, offset) -> DeferredDeallocator.call(() -> served.dl4j
                .output(served.toInputArray(Arrays.copyOfRange(values, offset, offset + size)))
                .getFloat(0));
    }

    /** Runs one optimiser step on windows laid end to end, each with a label of 0 or 1. */
    public void fit(float[] windows, float[] labels) {
        DeferredDeallocator.run(
                () -> dl4j.fit(toInputArray(windows), toArray(labels).reshape(labels.length, 1)));
    }

    /** Returns a copy of the current weights in DL4J's order, which {@link #toNetwork} converts. */
    public float[] weights() {
        return dl4j.params().data().asFloat();
    }

    public Network toNetwork(float[] weights) {
        return weightMapping.read(weights);
    }

    MultiLayerNetwork dl4j() {
        return dl4j;
    }

    INDArray toInputArray(float[] windows) {
        Shape input = start.input();
        if (ConvolutionAsDense.appliesTo(start)) {
            return toArray(ConvolutionAsDense.cut(start, windows)).reshape(windows.length / input.size(), -1);
        }
        float[] byChannel = new float[windows.length];
        int next = 0;
        for (int window = 0; window < windows.length; window += input.size()) {
            for (int channel = 0; channel < input.channels(); channel++) {
                for (int step = 0; step < input.steps(); step++) {
                    byChannel[next++] = windows[window + step * input.channels() + channel];
                }
            }
        }
        return toArray(byChannel).reshape(windows.length / input.size(), input.channels(), 1, input.steps());
    }

    /** ND4J's own {@code createFromArray} copies one value at a time, which is far slower. */
    private static INDArray toArray(float[] values) {
        INDArray array = Nd4j.createUninitialized(DataType.FLOAT, values.length);
        array.data().asNioFloat().put(values);
        return array;
    }
}
