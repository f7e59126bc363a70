package dev.brace.dsp.sway;

/**
 * How the plates lie.
 *
 * @param forward the plates' axis that runs from heel to toe, or the other way
 * @param secondXCm with {@code secondYCm}, the origin of a second plate as seen from the first's
 */
public record PlatePlacement(Axis forward, double secondXCm, double secondYCm) {
    public static final PlatePlacement USUAL = new PlatePlacement(Axis.X, 0, 0);

    public enum Axis {
        X,
        Y
    }
}
