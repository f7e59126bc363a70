package dev.brace.model.training.threshold;

import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sets the thresholds for every set of inputs that may be present, from held-out scores. */
public final class ThresholdSelector {
    private static final double SUPPORT_S = AlertFusion.SUPPORT_TO_S - AlertFusion.SUPPORT_FROM_S;

    /**
     * A body alert from so long before an onset to so long after it puts the N1's best looks, 190 to 200 ms after the
     * onset, inside the span of {@link AlertFusion#SUPPORT_FROM_S} to {@link AlertFusion#SUPPORT_TO_S}.
     */
    private static final double EARLIEST_SUPPORT_S = 0.2;

    private static final double LATEST_SUPPORT_S = 0.15;

    private final List<Sensor> sensors;
    private final List<ScoreSeries> scores;
    private final double[] onsetsS;
    private final FalseAlertBudget budget;
    private final List<DetectionCurve> tradeoffs = new ArrayList<>();

    public ThresholdSelector(List<Sensor> sensors, List<ScoreSeries> scores, double[] onsetsS, FalseAlertBudget budget) {
        this.sensors = sensors;
        this.scores = scores;
        this.onsetsS = onsetsS;
        this.budget = budget;
        for (int i = 0; i < sensors.size(); i++) {
            tradeoffs.add(tradeoff(i, DetectionCurve.Stance.USUAL));
        }
    }

    private DetectionCurve tradeoff(int input, DetectionCurve.Stance stance) {
        Sensor sensor = sensors.get(input);
        // An N1 is over within its support, so its false alerts are counted that finely.
        double apartS = sensor == Sensor.EEG ? SUPPORT_S : AlertFusion.REFRACTORY_S;
        return new DetectionCurve(scores.get(input), onsetsS, budget.earlyS(AlertKind.of(sensor)), apartS, stance);
    }

    public List<Thresholds> cases() {
        return IntStream.range(1, 1 << sensors.size())
                .mapToObj(this::thresholds)
                .toList();
    }

    private Thresholds thresholds(int present) {
        int eeg = sensors.indexOf(Sensor.EEG);
        boolean confirmed = eeg >= 0 && (present >> eeg & 1) == 1;
        int[] body = IntStream.range(0, sensors.size())
                .filter(i -> i != eeg && (present >> i & 1) == 1)
                .toArray();
        float[] byInput = new float[sensors.size()];
        share(body, confirmed ? budget.unconfirmedPerMin() : budget.falsePerMin(), byInput);
        if (!confirmed) {
            return new Thresholds(byInput, 0);
        }
        DetectionCurve n1 = tradeoffs.get(eeg);
        double allowed = n1.safe(budget.falsePerMin());
        if (body.length == 0) {
            byInput[eeg] = within(tradeoff(eeg, DetectionCurve.Stance.LAST_RESORT), allowed, 1, 1);
            return new Thresholds(byInput, byInput[eeg]);
        }
        // The EEG's own threshold now serves only the events that the body sensors miss. The lower one is set as if
        // they used up their budget on knocks, so that it still tells a knock from a slip if the calibration had none.
        double missed = (onsetsS.length - supported(byInput, present & ~(1 << eeg)) + 1.0) / (onsetsS.length + 2);
        byInput[eeg] = within(n1, allowed / 2, 1, missed);
        float lower = within(n1, allowed / 2, Math.min(1, budget.unconfirmedPerMin() * SUPPORT_S / 60), 1 - missed);
        return new Thresholds(byInput, Math.min(lower, byInput[eeg]));
    }

    private float within(DetectionCurve tradeoff, double allowedPerMin, double exposure, double reliance) {
        int candidate = tradeoff.cheapest(budget.falsePerMin(), exposure, reliance);
        while (exposure * tradeoff.falsePerMin(candidate) > allowedPerMin) {
            candidate++;
        }
        return tradeoff.threshold(candidate);
    }

    /** Any body input may raise the alert, so they share one budget, and the noisiest gives way. */
    private void share(int[] inputs, double budgetPerMin, float[] byInput) {
        if (inputs.length == 0) {
            return;
        }
        int[] candidates = new int[sensors.size()];
        Arrays.stream(inputs).forEach(i -> candidates[i] = tradeoffs.get(i).cheapest(budgetPerMin, 1, 1));
        IntToDoubleFunction rate = i -> tradeoffs.get(i).falsePerMin(candidates[i]);
        while (Arrays.stream(inputs).mapToDouble(rate).sum()
                > tradeoffs.get(inputs[0]).safe(budgetPerMin)) {
            candidates[
                    Arrays.stream(inputs)
                            .reduce((a, b) -> rate.applyAsDouble(b) > rate.applyAsDouble(a) ? b : a)
                            .orElseThrow()]++;
        }
        Arrays.stream(inputs).forEach(i -> byInput[i] = tradeoffs.get(i).threshold(candidates[i]));
    }

    /** How many events the body inputs announce in time to support an N1. */
    private int supported(float[] byInput, int body) {
        List<Thresholds> cases = Collections.nCopies((1 << sensors.size()) - 1, new Thresholds(byInput, 0));
        double[] alertsS = ScoreReplay.times(ScoreReplay.alerts(sensors, cases, scores, body), AlertKind.PERTURBATION);
        return TimeSpans.around(alertsS, LATEST_SUPPORT_S, EARLIEST_SUPPORT_S).keep(onsetsS).length;
    }
}
