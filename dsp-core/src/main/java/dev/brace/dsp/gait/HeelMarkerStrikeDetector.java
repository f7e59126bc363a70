package dev.brace.dsp.gait;

/** A strike is the lowest point of a heel marker, in cm, as it comes down from a swing. */
public final class HeelMarkerStrikeDetector implements HeelStrikeDetector {
    /** A walking heel rises by about 20 cm. */
    public static final double LIFT_CM = 5;

    /** The share of its lift that the heel must come down again. */
    private static final double DESCENT = 0.75;

    /** Less is the camera's noise on a heel that has landed. */
    private static final double LOWER_CM = 0.1;

    /** Outlasts the pause that a heel may make just before it lands. */
    private static final double PATIENCE_S = 0.15;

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
        } else if (peakCm - heightCm > DESCENT * (peakCm - floorCm) && heightCm < lowCm - LOWER_CM) {
            lowCm = heightCm;
            lowS = timeS;
        }
        if (Double.isInfinite(lowCm) || timeS - lowS < PATIENCE_S) {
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
