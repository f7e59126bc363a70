package dev.brace.model.inference.network;

/** The function that follows a layer's weighted sum. */
public enum Activation {
    LINEAR,
    RELU,
    ELU
}
