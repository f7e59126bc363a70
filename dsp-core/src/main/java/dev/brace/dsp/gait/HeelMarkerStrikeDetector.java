package dev.brace.dsp.gait;

/** Detects a heel strike at the lowest point of a motion-capture heel marker, in cm, as it comes down from a swing. */
public final class HeelMarkerStrikeDetector implements HeelStrikeDetector {
    /** The heel must rise this far for a swing. In walking it rises by about 20 cm. */
    public static final double LIFT_CM = 5;

    /** The heel must come down again by this fraction of its lift. */
    private static final double MIN_DESCENT_FRACTION = 0.75;

    /** A smaller drop is camera noise on a heel that has already landed. */
    private static final double MIN_DROP_CM = 0.1;

    /**
     * The detector waits this long for a lower point, which is longer than the pause that a heel may make just before
     * it lands.
     */
    private static final double CONFIRMATION_S = 0.15;

    private double floorCm = Double.POSITIVE_INFINITY;
    private double peakCm = Double.NEGATIVE_INFINITY;
    private double lowCm = Double.POSITIVE_INFINITY;
    private double lowS;

    @Override
    public double push(double timeS, double heightCm) {
        if (peakCm - floorCm < LIFT_CM) {
            floorCm = Math.min(floorCm, heightCm);
            peakCm = heightCm;
        } else if (heightCm > peakCm) {
            peakCm = heightCm;
        } else if (peakCm - heightCm > MIN_DESCENT_FRACTION * (peakCm - floorCm) && heightCm < lowCm - MIN_DROP_CM) {
            lowCm = heightCm;
            lowS = timeS;
        }
        if (Double.isInfinite(lowCm) || timeS - lowS < CONFIRMATION_S) {
            return Double.NaN;
        }
        floorCm = lowCm;
        peakCm = lowCm;
        lowCm = Double.POSITIVE_INFINITY;
        return lowS;
    }

    @Override
    public void restart() {
        floorCm = Double.POSITIVE_INFINITY;
        peakCm = Double.NEGATIVE_INFINITY;
        lowCm = Double.POSITIVE_INFINITY;
    }
}
