package dev.brace.dsp.signal;

/** A labelled instant. */
public record Marker(double timeS, String label) {
    /**
     * Compares labels ignoring case and spacing, so that {@code s1} matches BrainVision's {@code S 1}, which has two
     * spaces.
     */
    public boolean matches(String wanted) {
        return Labels.normalise(label).equals(Labels.normalise(wanted));
    }
}
