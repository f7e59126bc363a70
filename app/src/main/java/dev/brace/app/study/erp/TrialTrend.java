package dev.brace.app.study.erp;

import dev.brace.app.report.StudyResults;
import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.dsp.evoked.EpochInterval;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Follows a peak's amplitude over the trials, to show habituation. A trial's amplitude is its mean round the average's
 * peak, because a single trial's own extreme grows with its noise.
 *
 * @param slopeUv the change in amplitude from one trial to the next; with several people, the mean of their slopes
 * @param marginUv half the width of the slope's 95 % confidence interval
 */
record TrialTrend(MeasuredPeak peak, List<PersonTrend> people, double slopeUv, double marginUv) {

    static final int HALF_WINDOW_MS = 20;

    record PersonTrend(String person, double[] trials, double[] amplitudesUv) {

        SimpleRegression line() {
            SimpleRegression line = new SimpleRegression();
            IntStream.range(0, trials.length).forEach(i -> line.addData(trials[i], amplitudesUv[i]));
            return line;
        }
    }

    /** Returns the trend of the main peak, or empty if that does not stand out in the grand average. */
    static Optional<TrialTrend> of(ConditionAverage condition, ErpSettings settings, double[] timesMs) {
        MeasuredPeak peak = MeasuredPeak.of(settings.mainWave(), condition, settings, timesMs);
        if (!peak.found()) {
            return Optional.empty();
        }
        List<PersonTrend> people = condition.people().stream()
                .map(person -> {
                    MeasuredPeak own = MeasuredPeak.of(settings.mainWave(), condition.only(person), settings, timesMs);
                    return follow(person, (own.found() ? own : peak).latencyMs(), timesMs);
                })
                .toList();
        EpochAverage slope = EpochAverage.of(people.stream()
                .map(person -> new double[] {person.line().getSlope()})
                .toList());
        return Optional.of(new TrialTrend(
                peak,
                people,
                slope.values()[0],
                people.size() > 1 ? slope.margin95(0) : people.get(0).line().getSlopeConfidenceInterval()));
    }

    /** Says how the peak changes, as the end of a sentence. */
    String describe() {
        String change = Math.abs(slopeUv) > marginUv
                ? (slopeUv * peak.amplitudeUv() < 0 ? "shrinks" : "grows")
                : "shows no clear change";
        return StudyResults.format(
                "the %s %s over the trials (%+.2f ± %.2f µV a trial)", peak.name(), change, slopeUv, marginUv);
    }

    private static PersonTrend follow(PersonEpochs person, double latencyMs, double[] timesMs) {
        int[] window = new EpochInterval(latencyMs - HALF_WINDOW_MS, latencyMs + HALF_WINDOW_MS).indicesIn(timesMs);
        return new PersonTrend(
                person.person(),
                person.byTrial().keySet().stream().mapToDouble(trial -> trial).toArray(),
                person.traces().stream()
                        .mapToDouble(uv -> Arrays.stream(window)
                                .mapToDouble(i -> uv[i])
                                .average()
                                .orElseThrow())
                        .toArray());
    }
}
