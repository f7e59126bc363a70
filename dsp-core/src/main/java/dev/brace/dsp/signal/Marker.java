package dev.brace.dsp.signal;

/** A labelled instant. */
public record Marker(double timeS, String label) {
    /** Ignores case and spacing, so that {@code s1} finds BrainVision's {@code S  1}. */
    public boolean matches(String wanted) {
        return Labels.plain(label).equals(Labels.plain(wanted));
    }
}
