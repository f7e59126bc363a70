package dev.brace.app.trial;

import dev.brace.app.protocol.State;
import dev.brace.model.AlertKind;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Adds up some trials, such as those of one participant. */
public record TrialTotals(String name, List<Trial> trials) {
    /** Returns the totals of each participant, in the order in which they first appear. */
    public static List<TrialTotals> byParticipant(List<Trial> trials) {
        return trials.stream()
                .collect(Collectors.groupingBy(Trial::participant, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> new TrialTotals(entry.getKey(), entry.getValue()))
                .toList();
    }

    public List<AlertKind> kinds() {
        return trials.stream()
                .flatMap(trial -> trial.kinds().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public int count(Function<Trial, List<?>> items) {
        return trials.stream().mapToInt(trial -> items.apply(trial).size()).sum();
    }

    public double seconds(Predicate<StateSpan> chosen) {
        return trials.stream().mapToDouble(trial -> trial.seconds(chosen)).sum();
    }

    /** Returns the share of the trials' time in one state. */
    public double share(State state) {
        return seconds(span -> span.state().equals(state.id())) / seconds(span -> true);
    }

    /**
     * Returns the slips that an alert of one of these kinds found, and the false alerts. Their rate is over the time in
     * which alerts could be sent, so that disarming does not improve it.
     */
    public EventMetrics metrics(List<AlertKind> kinds) {
        return metrics(kinds, slip -> true);
    }

    /** Returns a quantile of the delays, or NaN. A slip that was marked by hand has no known onset, and is left out. */
    public double delayMs(List<AlertKind> kinds, double quantile) {
        return metrics(kinds, slip -> !slip.byHand()).delayMs(quantile);
    }

    private EventMetrics metrics(List<AlertKind> kinds, Predicate<Slip> counted) {
        double[] delaysMs = trials.stream()
                .flatMap(trial -> trial.slips().stream()
                        .filter(counted)
                        .flatMap(
                                slip -> trial.hit(slip, kinds).stream().map(hit -> 1e3 * (hit.leftS() - slip.timeS()))))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        return new EventMetrics(
                count(trial -> trial.slips().stream().filter(counted).toList()),
                delaysMs,
                count(trial -> trial.falseAlerts().stream()
                        .filter(alert -> kinds.contains(alert.kind()))
                        .toList()),
                seconds(StateSpan::sendsAlerts) / 60);
    }
}
