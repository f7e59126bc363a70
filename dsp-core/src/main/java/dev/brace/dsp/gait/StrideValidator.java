package dev.brace.dsp.gait;

/** Separates real strides from the intervals that a pause, a missed strike or a double strike produces. */
public final class StrideValidator {
    public static final double MIN_STRIDE_S = 0.5;
    public static final double MAX_STRIDE_S = 3;

    /** A missed strike doubles an interval, and no walker changes pace by half in two strides. */
    private static final double MAX_DURATION_RATIO = 1.5;

    private double lastS = Double.NaN;
    private double secondLastS = Double.NaN;

    /**
     * Returns whether the next interval between strikes is in range and similar to one of the last two intervals that
     * were in range. NaN is rejected.
     */
    public boolean accepts(double intervalS) {
        if (!(intervalS >= MIN_STRIDE_S && intervalS <= MAX_STRIDE_S)) {
            return false;
        }
        boolean plausible = Double.isNaN(lastS) || areSimilar(intervalS, lastS) || areSimilar(intervalS, secondLastS);
        secondLastS = lastS;
        lastS = intervalS;
        return plausible;
    }

    private static boolean areSimilar(double oneS, double otherS) {
        return oneS < MAX_DURATION_RATIO * otherS && otherS < MAX_DURATION_RATIO * oneS;
    }
}
