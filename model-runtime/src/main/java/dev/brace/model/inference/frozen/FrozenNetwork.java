package dev.brace.model.inference.frozen;

import dev.brace.model.inference.network.Layer;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.inference.network.SlidingScorer;

/** Runs a network on plain arrays. Once the JIT has compiled it, it allocates nothing. */
public final class FrozenNetwork implements Scorer {
    private final Network network;
    private final Kernel kernel;
    private final LayerRunner[] layerRunners;

    public FrozenNetwork(Network network) {
        this(network, Kernel.FASTEST);
    }

    FrozenNetwork(Network network, Kernel kernel) {
        this.network = network;
        this.kernel = kernel;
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
        return run(layerRunners, values, offset);
    }

    @Override
    public SlidingScorer sliding() {
        LayerRunner[] runners = layerRunners.clone();
        int stride = 1;
        for (int i = 0; i < runners.length && network.inputOf(i).steps() > 1; i++) {
            Layer layer = network.layers().get(i);
            if (layer.recurrent()) {
                runners[i] = new SlidingRecurrentRunner(layer, network.inputOf(i), stride, kernel);
            }
            stride *= layer.stride();
        }
        return new SlidingScorer() {
            @Override
            public float scoreNext(float[] values, int offset) {
                return run(runners, values, offset);
            }

            @Override
            public void workAhead() {
                for (LayerRunner runner : runners) {
                    runner.workAhead();
                }
            }
        };
    }

    private static float run(LayerRunner[] runners, float[] values, int offset) {
        float[] activations = runners[0].apply(values, offset);
        for (int i = 1; i < runners.length; i++) {
            activations = runners[i].apply(activations, 0);
        }
        return activations[0];
    }
}
