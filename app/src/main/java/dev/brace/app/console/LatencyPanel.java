package dev.brace.app.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.daemon.Daemon;
import dev.brace.app.daemon.InputSnapshot;
import dev.brace.app.daemon.input.StageDelays;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Measurement;
import io.micrometer.core.instrument.Timer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Reports the path to the controllers: each stage's recent delay beside its budget, and the number of subscribers. */
final class LatencyPanel {
    /**
     * The source's budget allows for chunking. A chunk of 10 samples at 250 Hz waits 20 ms on average, and the
     * transport adds little.
     */
    private static final double SOURCE_BUDGET_MS = 25;

    /** Each of Brace's own stages may take a tenth of the time between two decisions. */
    private static final double STAGE_BUDGET_MS = 1;

    private record Totals(long count, double sourceS, double ringS, double detectorS) {
        static Totals of(StageDelays delays) {
            return new Totals(
                    delays.count(),
                    delays.totalS(StageDelays.Stage.SOURCE),
                    delays.totalS(StageDelays.Stage.RING),
                    delays.totalS(StageDelays.Stage.DETECTOR));
        }
    }

    private final Daemon daemon;
    private Map<StageDelays, Totals> previousTotals = Map.of();

    LatencyPanel(Daemon daemon) {
        this.daemon = daemon;
    }

    /**
     * Adds the delays and counts. Each delay is the mean since the last call, except the sending delay, which is the
     * mean over all alerts.
     */
    void addToPanel(ObjectNode panel) {
        ArrayNode stages = panel.putArray("delays");
        Map<StageDelays, Totals> latest = new HashMap<>();
        double ringMs = Double.NEGATIVE_INFINITY;
        double detectorMs = Double.NEGATIVE_INFINITY;
        for (InputSnapshot view : daemon.inputs()) {
            Totals now = Totals.of(view.metrics().delays);
            Totals before = previousTotals.getOrDefault(view.metrics().delays, now);
            latest.put(view.metrics().delays, now);
            double sumToMeanMs = now.count > before.count ? 1e3 / (now.count - before.count) : Double.NaN;
            addStage(
                    stages,
                    "From " + view.input().stream(),
                    sumToMeanMs * (now.sourceS - before.sourceS),
                    SOURCE_BUDGET_MS);
            if (now.count > before.count) {
                ringMs = Math.max(ringMs, sumToMeanMs * (now.ringS - before.ringS));
                detectorMs = Math.max(detectorMs, sumToMeanMs * (now.detectorS - before.detectorS));
            }
        }
        previousTotals = latest;
        addStage(stages, "Ring", ringMs, STAGE_BUDGET_MS);
        addStage(stages, "Detector", detectorMs, STAGE_BUDGET_MS);
        Timer sending = daemon.metrics().timer("brace.sending");
        addStage(
                stages,
                "Sending",
                sending.count() > 0 ? sending.mean(TimeUnit.MILLISECONDS) : Double.NaN,
                STAGE_BUDGET_MS);
        panel.put("subscribers", (int) daemon.metrics().get("brace.subscribers").gauges().stream()
                        .mapToDouble(Gauge::value)
                        .sum())
                .put("udp_targets", daemon.settings().alerts().udp().size())
                .put("udp_answering", (int) daemon.metrics().find("brace.udp.answering").gauges().stream()
                        .mapToDouble(Gauge::value)
                        .sum())
                .put("withheld", (long) daemon.metrics().get("brace.alerts.withheld").meters().stream()
                        .map(meter -> meter.measure().iterator().next())
                        .mapToDouble(Measurement::getValue)
                        .sum());
    }

    private static void addStage(ArrayNode stages, String name, double ms, double budgetMs) {
        ObjectNode stage = stages.addObject().put("stage", name).put("budget_ms", budgetMs);
        if (Double.isFinite(ms)) {
            stage.put("ms", (float) ms);
        }
    }
}
