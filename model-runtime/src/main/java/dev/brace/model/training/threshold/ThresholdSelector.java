package dev.brace.model.training.threshold;

import dev.brace.dsp.matrix.RowMatrices;
import dev.brace.dsp.signal.Sensor;
import dev.brace.model.AlertKind;
import dev.brace.model.Thresholds;
import dev.brace.model.detector.AlertFusion;
import dev.brace.model.training.metrics.Alert;
import dev.brace.model.training.metrics.EventMetrics;
import dev.brace.model.training.metrics.ScoreReplay;
import dev.brace.model.training.metrics.ScoreSeries;
import dev.brace.model.training.metrics.TimeSpans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the thresholds for every set of inputs that may be present, from out-of-fold scores. */
public final class ThresholdSelector {
    /** A second of delay costs as much as missing this share of events, so 20 ms costs as much as 1 %. */
    public static final double DELAY_COST = 0.5;

    private static final double SUPPORT_S = AlertFusion.SUPPORT_TO_S - AlertFusion.SUPPORT_FROM_S;

    /**
     * A perturbation alert from this long before an onset to {@code LATEST_SUPPORT_S} after it supports the N1's best
     * windows, which end 190 to 200 ms after the onset. See {@link AlertFusion#SUPPORT_FROM_S}.
     */
    private static final double EARLIEST_SUPPORT_S = 0.2;

    private static final double LATEST_SUPPORT_S = 0.15;

    /**
     * With planted events, a body sensor's threshold is at least this at a budget of one false alert a minute, in
     * log-odds. A short walk may by chance hold no odd step, and a threshold from it alone would then be far too low.
     */
    private static final double LEAST_PLANTED_THRESHOLD = 7.3;

    /** That limit is at most this share of the usual event's score, since a recurrent network's scores level off. */
    private static final double MAX_SHARE_OF_EVENT_SCORE = 0.25;

    private static final int MIN_DELAYS = 10;
    private static final double WEAKEST_SHARE = 0.05;

    private final List<Sensor> sensors;
    private final List<ScoreSeries> scores;
    private final double[] onsetsS;
    private final double[] shamsS;
    private final TimeSpans recorded;
    private final boolean planted;
    private final FalseAlertBudget budget;
    private final List<DetectionCurve> curves = new ArrayList<>();

    /** Any onsets outside the {@code recorded} time are those of planted events. */
    public ThresholdSelector(
            List<Sensor> sensors,
            List<ScoreSeries> scores,
            double[] onsetsS,
            double[] shamsS,
            TimeSpans recorded,
            FalseAlertBudget budget) {
        this.recorded = recorded;
        planted = recorded.filter(onsetsS).length < onsetsS.length;
        this.shamsS = shamsS;
        this.sensors = sensors;
        this.scores = scores;
        this.onsetsS = onsetsS;
        this.budget = budget;
        for (int i = 0; i < sensors.size(); i++) {
            curves.add(curveOf(
                    i,
                    sensors.get(i) == Sensor.EEG ? DetectionCurve.CostWeights.EEG : DetectionCurve.CostWeights.BODY));
        }
    }

    private DetectionCurve curveOf(int input, DetectionCurve.CostWeights weights) {
        Sensor sensor = sensors.get(input);
        return new DetectionCurve(
                sensor,
                scores.get(input),
                onsetsS,
                budget.earlyS(AlertKind.of(sensor)),
                recorded,
                budget.perMin(sensor, sensors),
                weights);
    }

    public List<Thresholds> cases() {
        List<Thresholds> chosen = Thresholds.neverRaisedByALoss(IntStream.range(1, 1 << sensors.size())
                .mapToObj(this::thresholds)
                .toList());
        return IntStream.range(0, chosen.size())
                .mapToObj(i -> withTimings(chosen.get(i), usualN1DelayS(chosen, i + 1)))
                .toList();
    }

    /**
     * Returns the median time from a perturbation alert to the N1 alert that it supports, or null if there are too few.
     */
    private @Nullable Float usualN1DelayS(List<Thresholds> cases, int present) {
        List<Alert> alerts = ScoreReplay.alerts(sensors, cases, scores, present);
        double[] delaysS = IntStream.range(1, alerts.size())
                .filter(i ->
                        alerts.get(i).kind() == AlertKind.N1 && alerts.get(i).sensors() != Sensor.EEG.bit())
                .mapToDouble(i -> alerts.get(i).timeS() - alerts.get(i - 1).timeS())
                .toArray();
        return delaysS.length < MIN_DELAYS ? null : (float) RowMatrices.median(delaysS);
    }

    private Thresholds withTimings(Thresholds chosen, @Nullable Float n1DelayS) {
        float[] refractoryS = chosen.refractoryS().clone();
        for (int i = 0; i < refractoryS.length; i++) {
            // A planted event does not show how long a real one lasts.
            if (sensors.get(i) != Sensor.EEG && !planted) {
                refractoryS[i] =
                        RefractoryPeriod.measureS(scores.get(i), chosen.byInput()[i], onsetsS, budget.earlyS());
            }
        }
        return new Thresholds(chosen.byInput(), chosen.afterPerturbation(), refractoryS, n1DelayS);
    }

    private Thresholds thresholds(int present) {
        int eeg = sensors.indexOf(Sensor.EEG);
        boolean confirmed = eeg >= 0 && (present >> eeg & 1) == 1;
        int[] body = IntStream.range(0, sensors.size())
                .filter(i -> i != eeg && (present >> i & 1) == 1)
                .toArray();
        float[] byInput = new float[sensors.size()];
        // The larger budget is for knocks, which are left out of the scores when events are planted.
        shareBudget(body, confirmed && !planted ? budget.unconfirmedPerMin() : budget.falsePerMin(), byInput);
        if (!confirmed) {
            return new Thresholds(byInput, 0);
        }
        DetectionCurve n1 = curves.get(eeg);
        double allowed = n1.withSafetyMargin(budget.falsePerMin());
        if (body.length == 0) {
            byInput[eeg] = withSpareMargin(
                    thresholdWithinBudget(curveOf(eeg, DetectionCurve.CostWeights.EEG_ALONE), allowed, 1, 1),
                    scores.get(eeg),
                    WEAKEST_SHARE);
            return new Thresholds(byInput, byInput[eeg]);
        }
        // The EEG's own threshold now serves only the events that the body sensors miss. The lower one is set as if
        // they used up their budget on knocks, so that it still tells a knock from a slip if the calibration had no
        // knocks.
        double missed = (onsetsS.length - supportedEvents(byInput, present & ~(1 << eeg)) + 1.0) / (onsetsS.length + 2);
        byInput[eeg] = thresholdWithinBudget(n1, allowed / 2, 1, missed);
        float lower = thresholdWithinBudget(
                n1, allowed / 2, Math.min(1, budget.unconfirmedPerMin() * SUPPORT_S / 60), 1 - missed);
        // The body sensor has already made a false alert unlikely, so this margin may cost no event at all.
        lower = withSpareMargin(lower, scores.get(eeg), 0);
        float floor = aboveShams(scores.get(eeg), budget.falsePerMin() / budget.unconfirmedPerMin());
        byInput[eeg] = Math.max(floor, byInput[eeg]);
        return new Thresholds(byInput, Math.max(floor, Math.min(lower, byInput[eeg])));
    }

    /**
     * Returns the lowest threshold that at most this share of the shams reach. A knock may shake the cap, as the
     * baseline never does.
     */
    private float aboveShams(ScoreSeries eeg, double share) {
        float[] peaks = eeg.highestAround(shamsS, budget.earlyS(), EventMetrics.HIT_S);
        Arrays.sort(peaks);
        int highestRejected = peaks.length - 1 - (int) (share * peaks.length);
        return highestRejected < 0 ? -Float.MAX_VALUE : Math.nextUp(peaks[highestRejected]);
    }

    /**
     * Raises a threshold half-way to the weakest events, if they are above it. The next session's background may be
     * worse than the calibration's, and a person with a strong N1 can afford to allow for that.
     */
    private float withSpareMargin(float threshold, ScoreSeries eeg, double givenUpShare) {
        float[] events = eeg.highestAround(onsetsS, 0, EventMetrics.HIT_S);
        Arrays.sort(events);
        return events.length == 0
                ? threshold
                : Math.max(threshold, (threshold + events[(int) (givenUpShare * events.length)]) / 2);
    }

    private float thresholdWithinBudget(
            DetectionCurve curve, double allowedPerMin, double exposure, double eventShare) {
        int candidate = curve.cheapest(budget.falsePerMin(), exposure, eventShare);
        while (exposure * curve.falsePerMin(candidate) > allowedPerMin) {
            candidate++;
        }
        return curve.threshold(candidate);
    }

    /** Any body input may raise the alert, so they share one budget. The input that loses least gives way first. */
    private void shareBudget(int[] inputs, double budgetPerMin, float[] byInput) {
        if (inputs.length == 0) {
            return;
        }
        int[] candidates = new int[sensors.size()];
        Arrays.stream(inputs).forEach(i -> candidates[i] = curves.get(i).cheapest(budgetPerMin, 1, 1));
        double allowedPerMin = curves.get(inputs[0]).withSafetyMargin(budgetPerMin);
        while (true) {
            double excessPerMin = Arrays.stream(inputs)
                            .mapToDouble(i -> curves.get(i).falsePerMin(candidates[i]))
                            .sum()
                    - allowedPerMin;
            if (!(excessPerMin > 0)) {
                break;
            }
            IntToDoubleFunction cost = i -> curves.get(i).lossPerSaving(candidates[i], excessPerMin);
            int cheapest = Arrays.stream(inputs)
                    .reduce((a, b) -> cost.applyAsDouble(b) < cost.applyAsDouble(a) ? b : a)
                    .orElseThrow();
            candidates[cheapest]++;
        }
        Arrays.stream(inputs)
                .forEach(i -> byInput[i] =
                        Math.max(leastThreshold(i, budgetPerMin), curves.get(i).threshold(candidates[i])));
    }

    private float leastThreshold(int input, double budgetPerMin) {
        if (!planted) {
            return -Float.MAX_VALUE;
        }
        float[] events = scores.get(input).highestAround(onsetsS, 0, EventMetrics.HIT_S);
        return (float) Math.min(
                LEAST_PLANTED_THRESHOLD - Math.log(budgetPerMin),
                MAX_SHARE_OF_EVENT_SCORE * RowMatrices.median(RowMatrices.toDoubles(events)));
    }

    /** Returns how many events the body inputs detect in time to support an N1. */
    private int supportedEvents(float[] byInput, int body) {
        List<Thresholds> cases = Collections.nCopies((1 << sensors.size()) - 1, new Thresholds(byInput, 0));
        double[] alertsS = ScoreReplay.times(ScoreReplay.alerts(sensors, cases, scores, body), AlertKind.PERTURBATION);
        return TimeSpans.around(alertsS, LATEST_SUPPORT_S, EARLIEST_SUPPORT_S).filter(onsetsS).length;
    }
}
