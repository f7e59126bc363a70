package dev.brace.app.cli.options;

import dev.brace.model.detector.Engine;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;
import dev.brace.model.training.dl4j.Dl4jNetwork;

/** The engines that {@code --engine} offers. */
public enum EngineChoice implements Engine {
    FROZEN,
    /** Deeplearning4j is the reference that the frozen engine is checked against. */
    DL4J;

    @Override
    public Scorer load(Network network) {
        return this == FROZEN ? Engine.FROZEN.load(network) : Dl4jNetwork.scorer(network);
    }
}
