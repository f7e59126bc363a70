package dev.brace.model.inference.network;

/** What follows a layer's weighted sum. */
public enum Activation {
    LINEAR,
    RELU,
    ELU
}
