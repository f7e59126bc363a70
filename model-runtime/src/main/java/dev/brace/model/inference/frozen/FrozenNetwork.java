package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;


/** Runs a network on plain arrays. Once the JIT has compiled it, it allocates nothing. */
public final class FrozenNetwork implements Scorer {
    private final LayerRunner[] stages;

    public FrozenNetwork(Network network) {
        this(network, Kernel.FASTEST);
    }

    FrozenNetwork(Network network, Kernel kernel) {
        stages = new LayerRunner[network.layers().size()];
        for (int i = 0; i < stages.length; i++) {
            Layer layer = network.layers().get(i);
            stages[i] = layer.recurrent()
                    ? new RecurrentLayerRunner(layer, network.inputOf(i), kernel)
                    : new ConvolutionLayerRunner(layer, network.inputOf(i), kernel);
        }
    }

    @Override
    public float score(float[] values, int offset) {
        float[] flowing = stages[0].apply(values, offset);
        for (int i = 1; i < stages.length; i++) {
            flowing = stages[i].apply(flowing, 0);
        }
        return flowing[0];
    }
}
