package dev.brace.app.study.erp;

import dev.brace.app.report.Plot;
import dev.brace.app.report.ScalpMap;
import dev.brace.app.report.Table;
import dev.brace.dsp.evoked.EpochAverage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the figures of the evoked-response study. */
record ErpPlots(ErpSettings settings, double[] timesMs) {

    /** The colours of the single-trial image end at this quantile, so that one artefact does not wash out the rest. */
    private static final double COLOUR_QUANTILE = 0.98;

    Plot overlay(List<ConditionAverage> conditions) {
        List<EpochAverage> means = conditions.stream()
                .map(condition -> condition.grand().channel(settings.channel()))
                .toList();
        Plot plot = timePlot(
                "The grand average, with positive up. The band is one standard error: over people, or over epochs where there is one person.",
                means.stream().flatMap(mean -> band(mean.values(), mean.standardErrors()).stream()));
        for (int n = 0; n < means.size(); n++) {
            drawWithBand(plot, n, means.get(n).values(), means.get(n).standardErrors())
                    .legend(
                            Plot.seriesStyle(n),
                            conditions.get(n).event() + " (" + conditions.get(n).describeSize() + ")");
        }
        return plot;
    }

    Plot difference(DifferenceWave wave) {
        Plot plot = timePlot(
                wave.name() + ", with one standard error, over " + wave.units() + " " + wave.design().description
                        + ". Clusters with p ≤ " + DifferenceWave.SIGNIFICANCE_LEVEL + " are shaded.",
                band(wave.uv(), wave.errorsUv()).stream());
        wave.clusters().stream()
                .filter(DifferenceWave.Span::isSignificant)
                .forEach(span -> plot.shade(Plot.seriesStyle(1), span.fromMs(), span.toMs()));
        return drawWithBand(plot.horizontalLine("supported", 0), 0, wave.uv(), wave.errorsUv());
    }

    Plot butterfly(ConditionAverage condition, List<MeasuredPeak> found) {
        List<double[]> traces = condition.grand().labels().stream()
                .map(label -> condition.grand().channel(label).values())
                .toList();
        Plot plot = timePlot("Every channel, with " + settings.channel() + " in bold.", traces.stream());
        traces.forEach(trace -> plot.line("trace", timesMs, trace));
        plot.line("own", timesMs, condition.grand().channel(settings.channel()).values());
        found.forEach(peak -> plot.dot("baseline", peak.latencyMs(), peak.amplitudeUv())
                .label(peak.latencyMs(), peak.amplitudeUv(), peak.name()));
        return plot;
    }

    static ScalpMap scalpMap(ConditionAverage condition, MeasuredPeak peak) {
        return new ScalpMap(
                peak.name() + " at " + Table.formatNumber(peak.latencyMs(), 0) + " ms",
                condition.grand().labels(),
                condition.grand().valuesAt(peak.sample()),
                "µV");
    }

    Plot singleTrials(ConditionAverage condition) {
        List<double[]> rows = condition.people().stream()
                .flatMap(person -> person.traces().stream())
                .toList();
        double[] magnitudesUv = rows.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sorted()
                .toArray();
        Plot plot = new Plot(
                        "Single trials at " + settings.channel() + ", in order from the bottom"
                                + (condition.people().size() > 1 ? ", with a line above each person." : "."),
                        timeAxis(),
                        new Plot.Axis("kept epoch", 0.5, rows.size() + 0.5))
                .image(rows, magnitudesUv[(int) (COLOUR_QUANTILE * magnitudesUv.length)], "µV");
        int epochsBelow = 0;
        for (PersonEpochs person : condition.people()) {
            epochsBelow += person.byTrial().size();
            plot.horizontalLine("threshold", epochsBelow + 0.5);
        }
        return plot.verticalLine("supported", 0);
    }

    static Plot trend(TrialTrend trend) {
        Plot plot = new Plot(
                trend.peak().name() + " amplitude against trial number, with each person's least-squares line.",
                Plot.Axis.around(
                        "trial number",
                        trend.people().stream().flatMapToDouble(person -> Arrays.stream(person.trials()))),
                Plot.Axis.around(
                        "µV", trend.people().stream().flatMapToDouble(person -> Arrays.stream(person.amplitudesUv()))));
        for (int n = 0; n < trend.people().size(); n++) {
            TrialTrend.PersonTrend person = trend.people().get(n);
            String style = Plot.seriesStyle(n);
            plot.points(style, person.trials(), person.amplitudesUv())
                    .line(
                            style,
                            person.trials(),
                            Arrays.stream(person.trials())
                                    .map(person.line()::predict)
                                    .toArray())
                    .legend(style, person.person());
        }
        return plot;
    }

    private Plot drawWithBand(Plot plot, int series, double[] uv, double[] errorsUv) {
        List<double[]> edges = band(uv, errorsUv);
        return plot.ribbon(Plot.seriesStyle(series), timesMs, edges.get(0), edges.get(1))
                .line(Plot.seriesStyle(series), timesMs, uv);
    }

    /** Returns the trace minus its errors, and the trace plus them. */
    private static List<double[]> band(double[] uv, double[] errorsUv) {
        return Stream.of(-1, 1)
                .map(sign -> IntStream.range(0, uv.length)
                        .mapToDouble(i -> uv[i] + sign * errorsUv[i])
                        .toArray())
                .toList();
    }

    private Plot timePlot(String caption, Stream<double[]> traces) {
        return new Plot(caption, timeAxis(), Plot.Axis.around("µV", traces.flatMapToDouble(Arrays::stream), 0.1))
                .verticalLine("supported", 0);
    }

    private Plot.Axis timeAxis() {
        return new Plot.Axis("ms from the marker", timesMs[0], timesMs[timesMs.length - 1]);
    }
}
