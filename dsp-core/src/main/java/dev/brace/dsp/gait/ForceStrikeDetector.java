package dev.brace.dsp.gait;

/** A strike is where the vertical force under one foot, in newtons of either sign, rises after a swing. */
public final class ForceStrikeDetector implements HeelStrikeDetector {
    /** Clear of the noise of a running belt. The strike is dated to where the force crosses it. */
    public static final double CONTACT_N = 50;

    /** Less is a scuff, or the other foot on the belt's edge. */
    public static final double LOADED_N = 150;

    /** A shorter unloading is a bounce. */
    private static final double SHORTEST_SWING_S = 0.1;

    private boolean started;
    private boolean down;
    private double lastS;
    private double lastN;
    private double liftS;
    private double contactS;

    @Override
    public double push(double timeS, double value) {
        double forceN = Math.abs(value);
        double strikeS = Double.NaN;
        if (!started) {
            started = true;
            down = forceN >= CONTACT_N;
            liftS = Double.NEGATIVE_INFINITY;
        } else if (down && forceN < CONTACT_N) {
            down = false;
            liftS = timeS;
        } else if (!down) {
            if (lastN < CONTACT_N && forceN >= CONTACT_N) {
                contactS = lastS + (timeS - lastS) * (CONTACT_N - lastN) / (forceN - lastN);
            }
            down = forceN >= LOADED_N;
            strikeS = down && contactS - liftS >= SHORTEST_SWING_S ? contactS : Double.NaN;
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
