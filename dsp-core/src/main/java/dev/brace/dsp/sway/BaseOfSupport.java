package dev.brace.dsp.sway;

import dev.brace.dsp.signal.BadInputException;

/** Holds the limits of the feet along the front-to-back axis, in the force plate's own coordinates. */
public record BaseOfSupport(double backCm, double frontCm) {
    /** The time to boundary is capped at this value, so that it stays finite for someone who is still. */
    public static final double MAX_TIME_TO_BOUNDARY_S = 100;

    public static final double MIN_LENGTH_CM = 5;
    public static final double MAX_LENGTH_CM = 100;

    public BaseOfSupport {
        if (!(frontCm - backCm >= MIN_LENGTH_CM && frontCm - backCm <= MAX_LENGTH_CM)) {
            throw new BadInputException("the feet must be 5 to 100 cm long. Give their limits in centimetres.");
        }
    }

    public boolean contains(double copCm) {
        return copCm >= backCm && copCm <= frontCm;
    }

    /**
     * Returns the distance to the boundary in the direction of movement, divided by the speed. It is 0 outside the base
     * of support.
     */
    public double timeToBoundaryS(double copCm, double velocityCmS) {
        if (copCm <= backCm || copCm >= frontCm) {
            return 0;
        }
        return Math.min(
                MAX_TIME_TO_BOUNDARY_S, (velocityCmS > 0 ? frontCm - copCm : copCm - backCm) / Math.abs(velocityCmS));
    }
}
