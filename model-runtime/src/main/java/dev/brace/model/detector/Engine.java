package dev.brace.model.detector;

import dev.brace.model.dl4j.Dl4jNetwork;
import dev.brace.model.frozen.FrozenNetwork;
import dev.brace.model.network.Network;
import dev.brace.model.network.Scorer;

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
