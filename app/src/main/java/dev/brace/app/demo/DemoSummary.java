package dev.brace.app.demo;

import dev.brace.app.protocol.Kind;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a demo went.
 *
 * @param delaysMs for each kind of alert, the delay of each slip that it caught, from onset to the subscriber
 * @param knockAlerts alerts that followed a knock on the cable, which a body sensor cannot tell from a slip
 * @param falseAlerts alerts that followed nothing, and {@code n1} alerts that followed a knock
 */
public record DemoSummary(
        double durationS,
        boolean armed,
        int slips,
        Map<Kind, List<Double>> delaysMs,
        int knockAlerts,
        int falseAlerts,
        long lostAlerts) {
    /** The two tiers, in the order in which they answer. */
    public static final List<Kind> TIERS = List.of(Kind.PERTURBATION, Kind.N1);

    public int detected(Kind kind) {
        return delaysMs.getOrDefault(kind, List.of()).size();
    }

    public OptionalDouble medianDelayMs(Kind kind) {
        int count = detected(kind);
        return delaysMs.getOrDefault(kind, List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .skip(Math.max(0, count - 1) / 2)
                .limit(2L - count % 2)
                .average();
    }

    /** What shows that the chain is broken, as opposed to a detector that missed a slip. */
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
