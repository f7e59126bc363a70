package dev.brace.dsp.features;

/** A family of features. */
public enum FeatureSet {
    /** Moments, extremes and the average amplitude change. */
    STATISTICS,
    /** Activity, mobility and complexity in the alpha and beta bands. */
    HJORTH,
    /** Shannon, log-energy, threshold, SURE and norm entropy. */
    ENTROPY,
    /** The energies of a Daubechies-2 decomposition, and their standard deviation. */
    WAVELET,
    /** Band powers and the peak frequency. */
    SPECTRUM,
    /** Permutation, approximate and sample entropy. */
    COMPLEXITY
}
