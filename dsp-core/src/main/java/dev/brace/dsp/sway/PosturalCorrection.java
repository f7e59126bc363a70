package dev.brace.dsp.sway;

import java.util.ArrayList;
import java.util.List;

/**
 * Describes a fast movement of the centre of pressure, and its end.
 *
 * @param turnS the time at which the velocity next crosses zero
 */
public record PosturalCorrection(double peakS, double peakCmS, double turnS) {
    /** A movement is fast if its speed exceeds this many standard deviations of quiet stance. */
    public static final double THRESHOLD_SDS = 3;

    /**
     * Returns one correction for each movement in one direction that exceeds this speed, unless the velocity becomes
     * unknown before it reverses.
     */
    public static List<PosturalCorrection> find(TimeSeries velocityCmS, double minSpeedCmS) {
        double[] velocity = velocityCmS.values();
        double[] timesS = velocityCmS.timesS();
        List<PosturalCorrection> found = new ArrayList<>();
        int peak = -1;
        for (int i = 0; i < velocity.length; i++) {
            if (Double.isNaN(velocity[i])) {
                peak = -1;
            } else if (peak >= 0 && velocity[i] * velocity[peak] <= 0) {
                double fraction = velocity[i - 1] / (velocity[i - 1] - velocity[i]);
                found.add(new PosturalCorrection(
                        timesS[peak], velocity[peak], timesS[i - 1] + fraction * (timesS[i] - timesS[i - 1])));
                peak = -1;
            }
            if (Math.abs(velocity[i]) > (peak < 0 ? minSpeedCmS : Math.abs(velocity[peak]))) {
                peak = i;
            }
        }
        return found;
    }
}
