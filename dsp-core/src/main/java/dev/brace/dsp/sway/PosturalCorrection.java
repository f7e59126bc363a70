package dev.brace.dsp.sway;

import java.util.ArrayList;
import java.util.List;

/**
 * A fast movement of the centre of pressure, and its arrest.
 *
 * @param turnS when the velocity next crosses zero
 */
public record PosturalCorrection(double peakS, double peakCmS, double turnS) {
    /** How many SDs of quiet stance make a movement fast. */
    public static final double DEVIATIONS = 3;

    /** One for each movement in one direction that exceeds this speed, unless it is lost from sight before it turns. */
    public static List<PosturalCorrection> find(TimeSeries velocityCmS, double leastCmS) {
        double[] velocity = velocityCmS.values();
        double[] timesS = velocityCmS.timesS();
        List<PosturalCorrection> found = new ArrayList<>();
        int peak = -1;
        for (int i = 0; i < velocity.length; i++) {
            if (Double.isNaN(velocity[i])) {
                peak = -1;
            } else if (peak >= 0 && velocity[i] * velocity[peak] <= 0) {
                double share = velocity[i - 1] / (velocity[i - 1] - velocity[i]);
                found.add(new PosturalCorrection(
                        timesS[peak], velocity[peak], timesS[i - 1] + share * (timesS[i] - timesS[i - 1])));
                peak = -1;
            }
            if (Math.abs(velocity[i]) > (peak < 0 ? leastCmS : Math.abs(velocity[peak]))) {
                peak = i;
            }
        }
        return found;
    }
}
