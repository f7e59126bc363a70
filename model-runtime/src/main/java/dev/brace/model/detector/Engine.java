package dev.brace.model.detector;

import dev.brace.model.inference.frozen.FrozenNetwork;
import dev.brace.model.inference.network.Network;
import dev.brace.model.inference.network.Scorer;

/** Turns a stored network into something that scores windows. */
@FunctionalInterface
public interface Engine {
    /** The default engine is plain Java. It allocates nothing and loads no native library. */
    Engine FROZEN = FrozenNetwork::new;

    Scorer load(Network network);
}
