package dev.brace.model.training.metrics;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import java.util.ArrayList;
import java.util.List;

/** Makes the detector's alerts again from stored scores. */
public final class ScoreReplay {
    private ScoreReplay() {}

    /** Returns the alerts from a set of inputs, in which bit i of {@code present} is set if input i is present. */
    public static List<Alert> alerts(
            List<Sensor> sensors, List<Thresholds> cases, List<ScoreSeries> scores, int present) {
        List<Alert> alerts = new ArrayList<>();
        AlertFusion fusion = new AlertFusion(
                sensors,
                cases,
                (kind, timeS, confidence, bits) -> alerts.add(new Alert(kind, timeS, confidence, bits)));
        int[] next = new int[scores.size()];
        while (true) {
            int input = -1;
            double timeS = Double.POSITIVE_INFINITY;
            for (int i = 0; i < next.length; i++) {
                double[] times = scores.get(i).timesS();
                if ((present >> i & 1) == 1 && next[i] < times.length && times[next[i]] < timeS) {
                    input = i;
                    timeS = times[next[i]];
                }
            }
            if (input < 0) {
                return alerts;
            }
            fusion.score(input, timeS, scores.get(input).values()[next[input]++]);
        }
    }

    public static double[] times(List<Alert> alerts, AlertKind kind) {
        return alerts.stream()
                .filter(alert -> alert.kind() == kind)
                .mapToDouble(Alert::timeS)
                .sorted()
                .toArray();
    }
}
