package dev.brace.model.training.settings;

import java.util.Locale;

/** An optional step on the EEG. They run in this order, whatever order they are asked for in. */
public enum CleaningStep {
    /** Causal artefact subspace reconstruction. */
    ASR,
    /** Removes the components that are scored as eye, muscle or channel noise. */
    ICA,
    LAPLACIAN,
    /** Makes the components themselves the network's input: all, or with {@link #ICA} those that it keeps. */
    COMPONENTS;

    /** The name in flags and reports. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
