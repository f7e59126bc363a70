package dev.brace.dsp.sway;

import dev.brace.dsp.signal.BadInputException;


/** Where the feet end, in the plate's own coordinates along the front-to-back axis. */
public record BaseOfSupport(double backCm, double frontCm) {
    /** The time to boundary of someone who is still, so that it stays a number. */
    public static final double LONGEST_S = 100;

    public static final double SHORTEST_CM = 5;
    public static final double LONGEST_CM = 100;

    public BaseOfSupport {
        if (!(frontCm - backCm >= SHORTEST_CM && frontCm - backCm <= LONGEST_CM)) {
            throw new BadInputException("the feet must be 5 to 100 cm long. Give their limits in centimetres.");
        }
    }

    public boolean contain(double copCm) {
        return copCm >= backCm && copCm <= frontCm;
    }

    /** The distance to the edge that lies ahead, over the speed; 0 from outside the feet. */
    public double timeToBoundaryS(double copCm, double velocityCmS) {
        if (copCm <= backCm || copCm >= frontCm) {
            return 0;
        }
        return Math.min(LONGEST_S, (velocityCmS > 0 ? frontCm - copCm : copCm - backCm) / Math.abs(velocityCmS));
    }
}
