package dev.brace.app.demo;

import dev.brace.model.AlertKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Holds the results of a demo.
 *
 * @param delaysMs for each kind of alert, the delay of each detected slip, from its onset to the subscriber
 * @param acknowledgedMs for each slip that the controller acted on, the delay from its onset to the first action
 * @param knockAlerts the alerts that followed a knock on the cable, which a body sensor cannot tell from a slip
 * @param falseAlerts the alerts that followed no event, and the {@code n1} alerts that followed a knock
 */
public record DemoSummary(
        double durationS,
        boolean armed,
        int slips,
        Map<AlertKind, List<Double>> delaysMs,
        List<Double> acknowledgedMs,
        int knockAlerts,
        int falseAlerts,
        long lostAlerts) {
    /** These are the two kinds of alert for a slip, in the order in which they arrive. */
    public static final List<AlertKind> TIERS = List.of(AlertKind.PERTURBATION, AlertKind.N1);

    public int detected(AlertKind kind) {
        return delaysMs.getOrDefault(kind, List.of()).size();
    }

    public OptionalDouble medianDelayMs(AlertKind kind) {
        return median(delaysMs.getOrDefault(kind, List.of()));
    }

    public OptionalDouble medianAcknowledgedMs() {
        return median(acknowledgedMs);
    }

    private static OptionalDouble median(List<Double> values) {
        int count = values.size();
        return values.stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .skip(Math.max(0, count - 1) / 2)
                .limit(2L - count % 2)
                .average();
    }

    /**
     * Returns the evidence that the chain from sensor to subscriber is broken, if there is any. A detector that misses
     * only some slips is not a failure.
     */
    public Optional<String> failure() {
        if (!armed) {
            return Optional.of("the daemon never armed");
        }
        if (lostAlerts > 0) {
            return Optional.of("alerts were lost on the way to the subscriber");
        }
        return slips > 0 && delaysMs.isEmpty() ? Optional.of("no slip raised an alert") : Optional.empty();
    }
}
