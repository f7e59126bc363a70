package dev.brace.app.report;

import dev.brace.model.AlertKind;
import dev.brace.model.Model;
import dev.brace.model.training.evaluation.AlertEvaluation;
import dev.brace.model.training.evaluation.BaselineComparison;
import dev.brace.model.training.evaluation.InputEvaluation;
import dev.brace.model.training.evaluation.Saliency;
import dev.brace.model.training.metrics.EventMetrics;

import dev.brace.app.report.Plot.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The report of {@code brace evaluate}. */
public final class EvaluationPage {
    private static final double STEP_MS = 1000.0 / Model.RATE_HZ;
    private static final int FILES_NAMED = 4;

    private EvaluationPage() {}

    public static String html(BaselineComparison comparison) {
        List<String> files = comparison.files();
        HtmlPage page = new HtmlPage("Brace evaluation")
                .paragraph("'" + comparison.event() + "' events in "
                        + String.join(", ", files.subList(0, Math.min(FILES_NAMED, files.size())))
                        + (files.size() > FILES_NAMED ? " and " + (files.size() - FILES_NAMED) + " more files." : "."))
                .table(EvaluationTables.events(comparison))
                .paragraph(
                        "A hit is the first alert up to 400 ms after an onset. Later alerts in the same second are neither"
                                + " hits nor false; all others are false. " + String.join(" ", comparison.notes()));
        for (AlertEvaluation tier : comparison.detector().tiers()) {
            List<Plot> plots = new ArrayList<>(List.of(curve(comparison, tier), delays(comparison, tier.kind())));
            comparison.detector().inputs().stream()
                    .filter(input -> AlertKind.of(input.source().sensor()) == tier.kind())
                    .forEach(input -> plots.addAll(List.of(traces(input), reliance(input))));
            page.heading(tier.kind().id() + " alerts").plots(plots);
        }
        return page.heading("By " + comparison.split().id())
                .table(EvaluationTables.parts(comparison))
                .heading("Per window")
                .paragraph(
                        "Each network by itself. A window is perturbed when it ends in the range, after an onset, that the network learnt from; an"
                                + " event needs only one of them. Continuous: against every calm window, at the alert threshold. Balanced:"
                                + " against those 1200 to 500 ms before an onset, at even odds. A specificity of 0.99 is 60 false windows a minute.")
                .table(EvaluationTables.windows(comparison))
                .paragraph("Brace is a research tool, not a medical device.")
                .html();
    }

    private static Plot curve(BaselineComparison comparison, AlertEvaluation own) {
        double widest = Math.max(3, 2 * own.grade().falsePerMin());
        Plot plot = new Plot(
                "Detected against false alerts as the threshold moves. The dot is the threshold in use.",
                new Axis("false alerts a minute", 0, widest),
                new Axis("detected, %", 0, 100));
        each(comparison, own.kind(), plot, (style, tier) -> {
            List<EventMetrics> shown = tier.curve().stream()
                    .takeWhile(grade -> grade.falsePerMin() <= widest)
                    .toList();
            plot.line(
                            style,
                            shown.stream().mapToDouble(EventMetrics::falsePerMin).toArray(),
                            shown.stream()
                                    .mapToDouble(g -> 100 * g.sensitivity())
                                    .toArray())
                    .dot(style, tier.grade().falsePerMin(), 100 * tier.grade().sensitivity());
        });
        return plot;
    }

    private static Plot delays(BaselineComparison comparison, AlertKind kind) {
        double earliest = comparison.both().stream()
                .flatMap(e -> e.tier(kind).stream())
                .flatMapToDouble(tier -> Arrays.stream(tier.grade().delaysMs()))
                .reduce(0, Math::min);
        Plot plot = new Plot(
                "Delays: the share of events that had raised an alert by each time.",
                new Axis("ms after the onset", earliest, 1000 * EventMetrics.HIT_S),
                new Axis("detected, %", 0, 100));
        each(comparison, kind, plot, (style, tier) -> {
            double[] delays = tier.grade().delaysMs();
            // Two corners for each step of the staircase, and one at either end.
            int corners = 2 * delays.length + 2;
            plot.line(
                    style,
                    IntStream.range(0, corners)
                            .mapToDouble(i ->
                                    i == 0 ? earliest : i == corners - 1 ? 1000 * EventMetrics.HIT_S : delays[(i - 1) / 2])
                            .toArray(),
                    IntStream.range(0, corners)
                            .map(i -> i / 2)
                            .mapToDouble(hits -> 100.0 * hits / tier.grade().events())
                            .toArray());
        });
        return plot;
    }

    private static void each(BaselineComparison comparison, AlertKind kind, Plot plot, BiConsumer<String, AlertEvaluation> draw) {
        comparison.baseline().flatMap(baseline -> baseline.tier(kind)).ifPresent(tier -> {
            plot.legend("baseline", "lda baseline");
            draw.accept("baseline", tier);
        });
        plot.legend("own", comparison.detector().architecture());
        draw.accept("own", comparison.detector().tier(kind).orElseThrow());
    }

    private static Plot traces(InputEvaluation input) {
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
        plot.level("threshold", input.threshold()).legend("threshold", "threshold");
        return input.supportedThreshold() < input.threshold()
                ? plot.level("supported", input.supportedThreshold()).legend("supported", "after a perturbation alert")
                : plot;
    }

    private static Plot reliance(InputEvaluation input) {
        double[][] shares = input.reliance();
        double largest = Arrays.stream(shares)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        double fromMs = (Saliency.FROM_STEP - 0.5) * STEP_MS;
        Plot plot = new Plot(
                "What the " + input.source().sensor().id()
                        + " network relies on when it alerts: gradient times signal, averaged over events.",
                new Axis("ms after the onset", fromMs, fromMs + shares[0].length * STEP_MS),
                Axis.bands(input.source().channels().stream()
                        .map(c -> c.label().replaceAll("^EEG |-Ref$", ""))
                        .toList()));
        for (int c = 0; c < shares.length; c++) {
            for (int step = 0; step < shares[c].length; step++) {
                if (Math.abs(shares[c][step]) > largest / 50) {
                    plot.cell(fromMs + step * STEP_MS, fromMs + (step + 1) * STEP_MS, c, shares[c][step] / largest);
                }
            }
        }
        return plot.legend("for", "raises the score").legend("against", "lowers it");
    }
}
