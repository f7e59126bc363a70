package dev.brace.dsp.gait;

/** Tells strides from the intervals that a pause, a missed strike or a double one leaves. */
public final class StrideValidator {
    public static final double SHORTEST_S = 0.5;
    public static final double LONGEST_S = 3;

    /** A missed strike doubles an interval, and no walker changes pace by half in two strides. */
    private static final double MOST_CHANGE = 1.5;

    private double lastS = Double.NaN;
    private double lastButOneS = Double.NaN;

    /** Whether the next interval between strikes is in range, and like one of the last two that were. NaN is not. */
    public boolean accepts(double intervalS) {
        if (!(intervalS >= SHORTEST_S && intervalS <= LONGEST_S)) {
            return false;
        }
        boolean usual = Double.isNaN(lastS) || alike(intervalS, lastS) || alike(intervalS, lastButOneS);
        lastButOneS = lastS;
        lastS = intervalS;
        return usual;
    }

    private static boolean alike(double oneS, double otherS) {
        return oneS < MOST_CHANGE * otherS && otherS < MOST_CHANGE * oneS;
    }
}
