package dev.brace.model.training.threshold;

import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreSeries;
import java.util.Arrays;

/**
 * Measures how long one event goes on raising a body input's score. A slip at the ankle is over in half a second. A
 * force plate also feels the recovery step, and a fall ends in an impact, so those need longer to give only one alert.
 */
final class RefractoryPeriod {
    /**
     * The final network's scores differ from the folds', so a score this far under the threshold counts as a crossing.
     */
    private static final float SCORE_MARGIN = 2;

    private static final double TIME_MARGIN_S = 0.05;

    /** The period covers this share of the events. One or two may have had a knock just after them. */
    private static final double COVERED_SHARE = 0.95;

    private RefractoryPeriod() {}

    static float measureS(ScoreSeries scores, float threshold, double[] onsetsS, double earlyS) {
        double[] lengthsS = Arrays.stream(onsetsS)
                .map(onsetS -> lastCrossingS(scores, threshold - SCORE_MARGIN, onsetS, earlyS))
                .sorted()
                .toArray();
        double lengthS = lengthsS[(int) (COVERED_SHARE * (lengthsS.length - 1))] + TIME_MARGIN_S;
        return (float) Math.max(AlertFusion.MIN_REFRACTORY_S, Math.min(Thresholds.MAX_REFRACTORY_S, lengthS));
    }

    /** Returns the time to an event's last upward crossing from its first, or from its onset if that came earlier. */
    private static double lastCrossingS(ScoreSeries scores, float level, double onsetS, double earlyS) {
        double firstS = onsetS;
        double lastS = onsetS;
        int end = scores.indexAt(onsetS + EventMetrics.AFTERMATH_S);
        for (int i = Math.max(1, scores.indexAt(onsetS - earlyS)); i < end; i++) {
            if (scores.values()[i] >= level && scores.values()[i - 1] < level) {
                firstS = Math.min(firstS, scores.timesS()[i]);
                lastS = scores.timesS()[i];
            }
        }
        return lastS - firstS;
    }
}
