package dev.brace.dsp.gait;

/** Detects a heel strike where the vertical force under one foot, in newtons of either sign, rises after a swing. */
public final class ForceStrikeDetector implements HeelStrikeDetector {
    /** The strike is dated to where the force crosses this level, which is above the noise of a running belt. */
    public static final double CONTACT_N = 50;

    /** The force must reach this level. A smaller force is a scuff, or the other foot on the belt's edge. */
    public static final double LOADED_N = 150;

    /** A shorter unloading is a bounce and not a swing. */
    private static final double MIN_SWING_S = 0.1;

    private boolean started;
    private boolean inStance;
    private double lastS;
    private double lastN;
    private double liftOffS;
    private double contactS;

    @Override
    public double push(double timeS, double value) {
        double forceN = Math.abs(value);
        double strikeS = Double.NaN;
        if (!started) {
            started = true;
            inStance = forceN >= CONTACT_N;
            liftOffS = Double.NEGATIVE_INFINITY;
        } else if (inStance && forceN < CONTACT_N) {
            inStance = false;
            liftOffS = timeS;
        } else if (!inStance) {
            if (lastN < CONTACT_N && forceN >= CONTACT_N) {
                contactS = lastS + (timeS - lastS) * (CONTACT_N - lastN) / (forceN - lastN);
            }
            inStance = forceN >= LOADED_N;
            strikeS = inStance && contactS - liftOffS >= MIN_SWING_S ? contactS : Double.NaN;
        }
        lastS = timeS;
        lastN = forceN;
        return strikeS;
    }

    @Override
    public void restart() {
        started = false;
    }
}
