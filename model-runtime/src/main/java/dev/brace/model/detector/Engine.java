package dev.brace.model.detector;

import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.training.dl4j.Dl4jNetwork;

/** What runs the networks. */
public enum Engine {
    /** Plain Java; allocates nothing and loads no native library. */
    FROZEN,
    /** Deeplearning4j, the reference. */
    DL4J;

    public Scorer load(Network network) {
        return this == FROZEN ? new FrozenNetwork(network) : Dl4jNetwork.scorer(network);
    }
}
