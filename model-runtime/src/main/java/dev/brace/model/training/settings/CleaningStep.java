package dev.brace.model.training.settings;

import java.util.Locale;

/** An optional cleaning step for the EEG. The steps always run in this order. */
public enum CleaningStep {
    /** Causal artefact subspace reconstruction. */
    ASR,
    /** Removes the components that are scored as eye, muscle or channel noise. */
    ICA,
    LAPLACIAN,
    /** Makes the components themselves the network's input: all, or with {@link #ICA} those that it keeps. */
    COMPONENTS;

    /** Returns the name that flags and reports use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
