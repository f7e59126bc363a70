package dev.brace.dsp.filter;

/** Holds the coefficients of one second-order section, with a0 = 1. */
record BiquadSection(double b0, double b1, double b2, double a1, double a2) {
    double gainAtDc() {
        return (b0 + b1 + b2) / (1 + a1 + a2);
    }
}
