package dev.brace.app.report;

import dev.brace.app.report.Plot.Axis;
import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.training.evaluation.AlertEvaluation;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.evaluation.Saliency;
import dev.brace.model.training.metrics.EventMetrics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Builds the HTML report of {@code brace evaluate}. */
public final class EvaluationPage {
    /** Keeps a reader from taking these figures for those of a live trial. */
    public static final String REPLAY_NOTICE =
            "This is a replay, which counts alerts that the daemon may have withheld. For what was really sent in a trial, use 'brace report'.";

    private static final double STEP_MS = 1000.0 / Model.RATE_HZ;
    private static final int MAX_FILES_NAMED = 4;

    private EvaluationPage() {}

    public static String html(BaselineComparison comparison) {
        List<String> files = comparison.files();
        HtmlPage page = new HtmlPage("Brace evaluation")
                .paragraph("'" + comparison.event() + "' events in "
                        + String.join(", ", files.subList(0, Math.min(MAX_FILES_NAMED, files.size())))
                        + (files.size() > MAX_FILES_NAMED
                                ? " and " + (files.size() - MAX_FILES_NAMED) + " more files."
                                : "."))
                .paragraph(REPLAY_NOTICE)
                .table(EvaluationTables.eventMetrics(comparison))
                .paragraph(
                        "A hit is the first alert up to 400 ms after an onset. Later alerts in the same second are neither"
                                + " hits nor false; all others are false. " + String.join(" ", comparison.notes()));
        for (AlertEvaluation tier : comparison.detector().alerts()) {
            List<Plot> plots =
                    new ArrayList<>(List.of(detectionCurvePlot(comparison, tier), delayPlot(comparison, tier.kind())));
            comparison.detector().inputs().stream()
                    .filter(input -> AlertKind.of(input.source().sensor()) == tier.kind())
                    .forEach(input -> plots.addAll(List.of(scorePlot(input), saliencyPlot(input))));
            page.heading(tier.kind().id() + " alerts").plots(plots);
        }
        return page.heading("By " + comparison.split().id())
                .table(EvaluationTables.metricsByPart(comparison))
                .heading("Per window")
                .paragraph(
                        "Each network by itself. A window is perturbed when it ends in the range, after an onset, that the network learnt from; an"
                                + " event needs only one of them. Continuous: against every baseline window, at the alert threshold. Balanced:"
                                + " against those 1200 to 500 ms before an onset, at even odds. A specificity of 0.99 is 60 false windows a minute.")
                .table(EvaluationTables.windowMetrics(comparison))
                .paragraph("Brace is a research tool, not a medical device.")
                .html();
    }

    private static Plot detectionCurvePlot(BaselineComparison comparison, AlertEvaluation detectorTier) {
        double maxFalsePerMin = Math.max(3, 2 * detectorTier.metrics().falsePerMin());
        Plot plot = new Plot(
                "Detected against false alerts as the threshold moves. The dot is the threshold in use.",
                new Axis("false alerts a minute", 0, maxFalsePerMin),
                new Axis("detected, %", 0, 100));
        drawDetectorAndBaseline(comparison, detectorTier.kind(), plot, (style, tier) -> {
            List<EventMetrics> shown = tier.curve().stream()
                    .takeWhile(metrics -> metrics.falsePerMin() <= maxFalsePerMin)
                    .toList();
            plot.line(
                            style,
                            shown.stream()
                                    .mapToDouble(EventMetrics::falsePerMin)
                                    .toArray(),
                            shown.stream()
                                    .mapToDouble(g -> 100 * g.sensitivity())
                                    .toArray())
                    .dot(
                            style,
                            tier.metrics().falsePerMin(),
                            100 * tier.metrics().sensitivity());
        });
        return plot;
    }

    private static Plot delayPlot(BaselineComparison comparison, AlertKind kind) {
        double earliestMs = comparison.both().stream()
                .flatMap(e -> e.alertsOf(kind).stream())
                .flatMapToDouble(tier -> Arrays.stream(tier.metrics().delaysMs()))
                .reduce(0, Math::min);
        Plot plot = new Plot(
                "Delays: the share of events that had raised an alert by each time.",
                new Axis("ms after the onset", earliestMs, 1000 * EventMetrics.HIT_S),
                new Axis("detected, %", 0, 100));
        drawDetectorAndBaseline(comparison, kind, plot, (style, tier) -> {
            double[] delays = tier.metrics().delaysMs();
            // The staircase has two corners for each step, and one more at each end.
            int corners = 2 * delays.length + 2;
            plot.line(
                    style,
                    IntStream.range(0, corners)
                            .mapToDouble(i -> i == 0
                                    ? earliestMs
                                    : i == corners - 1 ? 1000 * EventMetrics.HIT_S : delays[(i - 1) / 2])
                            .toArray(),
                    IntStream.range(0, corners)
                            .map(i -> i / 2)
                            .mapToDouble(hits -> 100.0 * hits / tier.metrics().events())
                            .toArray());
        });
        return plot;
    }

    private static void drawDetectorAndBaseline(
            BaselineComparison comparison, AlertKind kind, Plot plot, BiConsumer<String, AlertEvaluation> draw) {
        comparison.baseline().flatMap(baseline -> baseline.alertsOf(kind)).ifPresent(tier -> {
            plot.legend("baseline", "lda baseline");
            draw.accept("baseline", tier);
        });
        plot.legend("own", comparison.detector().architecture());
        draw.accept("own", comparison.detector().alertsOf(kind).orElseThrow());
    }

    private static Plot scorePlot(InputEvaluation input) {
        double[] all = input.traces().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double low = all.length == 0 ? 0 : all[all.length / 20];
        double high = all.length == 0 ? 0 : all[all.length - 1 - all.length / 200];
        double fromMs = 1000 * InputEvaluation.FROM_S;
        Plot plot = new Plot(
                "The " + input.source().sensor().id() + " score round each event.",
                new Axis("ms after the onset", fromMs, -fromMs),
                new Axis(
                        "score, log-odds",
                        Math.min(low, input.supportedThreshold() - 1),
                        Math.max(high, input.threshold() + 1)));
        for (double[] trace : input.traces()) {
            plot.line(
                    "trace",
                    IntStream.range(0, trace.length)
                            .mapToDouble(i -> fromMs + i * STEP_MS)
                            .toArray(),
                    trace);
        }
        plot.horizontalLine("threshold", input.threshold()).legend("threshold", "threshold");
        return input.supportedThreshold() < input.threshold()
                ? plot.horizontalLine("supported", input.supportedThreshold())
                        .legend("supported", "after a perturbation alert")
                : plot;
    }

    private static Plot saliencyPlot(InputEvaluation input) {
        double[][] saliency = input.saliency();
        double largest = Arrays.stream(saliency)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        double fromMs = (Saliency.FROM_STEP - 0.5) * STEP_MS;
        Plot plot = new Plot(
                "What the " + input.source().sensor().id()
                        + " network relies on when it alerts: gradient times signal, averaged over events.",
                new Axis("ms after the onset", fromMs, fromMs + saliency[0].length * STEP_MS),
                Axis.bands(input.source().channels().stream()
                        .map(c -> c.label().replaceAll("^EEG |-Ref$", ""))
                        .toList()));
        for (int c = 0; c < saliency.length; c++) {
            for (int step = 0; step < saliency[c].length; step++) {
                if (Math.abs(saliency[c][step]) > largest / 50) {
                    plot.cell(fromMs + step * STEP_MS, fromMs + (step + 1) * STEP_MS, c, saliency[c][step] / largest);
                }
            }
        }
        return plot.legend("for", "raises the score").legend("against", "lowers it");
    }
}
