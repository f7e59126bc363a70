package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;

/** Runs a network on plain arrays. Once the JIT has compiled it, it allocates nothing. */
public final class FrozenNetwork implements Scorer {
    private final LayerRunner[] layerRunners;

    public FrozenNetwork(Network network) {
        this(network, Kernel.FASTEST);
    }

    FrozenNetwork(Network network, Kernel kernel) {
        layerRunners = new LayerRunner[network.layers().size()];
        for (int i = 0; i < layerRunners.length; i++) {
            Layer layer = network.layers().get(i);
            layerRunners[i] = layer.recurrent()
                    ? new RecurrentLayerRunner(layer, network.inputOf(i), kernel)
                    : new ConvolutionLayerRunner(layer, network.inputOf(i), kernel);
        }
    }

    @Override
    public float score(float[] values, int offset) {
        float[] activations = layerRunners[0].apply(values, offset);
        for (int i = 1; i < layerRunners.length; i++) {
            activations = layerRunners[i].apply(activations, 0);
        }
        return activations[0];
    }
}
