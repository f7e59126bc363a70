package dev.brace.dsp.sway;

/**
 * Describes how the force plates are placed.
 *
 * @param forward the plates' axis that runs from heel to toe, or the other way
 * @param secondXCm with {@code secondYCm}, the origin of a second plate relative to the origin of the first
 */
public record PlatePlacement(Axis forward, double secondXCm, double secondYCm) {
    public static final PlatePlacement DEFAULT = new PlatePlacement(Axis.X, 0, 0);

    public enum Axis {
        X,
        Y
    }
}
