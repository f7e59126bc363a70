package dev.brace.app.study.sway;

import dev.brace.app.report.Plot;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.NegativePeaks;
import dev.brace.dsp.sway.PosturalCorrection;
import dev.brace.dsp.sway.Stabilogram;
import dev.brace.dsp.sway.TimeSeries;
import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.detector.rule.SwayRule;
import dev.brace.model.study.sway.SwayCrossValidation;
import dev.brace.model.study.sway.SwayEpoch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the plots of the sway study's report. */
final class SwayPlots {
    private static final String PRIMARY_STYLE = Plot.seriesStyle(0);
    private static final String SECONDARY_STYLE = Plot.seriesStyle(1);
    private static final String LIMIT_STYLE = "supported";
    private static final int COLUMNS = 300;
    private static final int MAX_POINTS = 800;
    private static final int MAX_PATH_POINTS = 4000;
    private static final double MAX_TIME_TO_BOUNDARY_S = 10;

    private SwayPlots() {}

    static List<Plot> of(SwayAnalysis analysis) {
        BaseOfSupport feet = analysis.feet();
        TimeSeries cop = analysis.sway().copCm();
        TimeSeries velocity = analysis.measure(SwayMeasure.VELOCITY);
        List<Plot> plots = new ArrayList<>();
        Stabilogram path = analysis.stabilogram();
        if (Double.isFinite(path.rmsCm())) {
            plots.add(stabilogram(path));
            plots.add(timeSeriesPlot(
                    "Centre of pressure, side to side, about its mean.",
                    path.sidewaysCm(),
                    Plot.Axis.around("cm", path.sidewaysCm().finiteValues())));
        }
        plots.add(timeSeriesPlot(
                        "Centre of pressure, front to back, between the feet's limits.",
                        cop,
                        Plot.Axis.around(
                                "cm",
                                DoubleStream.concat(
                                        cop.finiteValues(), DoubleStream.of(feet.backCm(), feet.frontCm()))))
                .horizontalLine(LIMIT_STYLE, feet.backCm())
                .horizontalLine(LIMIT_STYLE, feet.frontCm()));
        plots.add(timeSeriesPlot(
                        "Front-to-back velocity. Dots mark the corrections.",
                        velocity,
                        Plot.Axis.around("cm/s", velocity.finiteValues()))
                .points(
                        SECONDARY_STYLE,
                        analysis.corrections().stream()
                                .mapToDouble(PosturalCorrection::peakS)
                                .toArray(),
                        analysis.corrections().stream()
                                .mapToDouble(PosturalCorrection::peakCmS)
                                .toArray()));
        double[] alertsS = analysis.alertsS().orElse(List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        plots.add(timeSeriesPlot(
                        "Time to boundary, up to 10 s. Dots on the rule's limit mark its alerts.",
                        analysis.measure(SwayMeasure.TIME_TO_BOUNDARY),
                        new Plot.Axis("s", 0, MAX_TIME_TO_BOUNDARY_S))
                .horizontalLine(LIMIT_STYLE, SwayRule.LIMIT_S)
                .points(
                        SECONDARY_STYLE,
                        alertsS,
                        Arrays.stream(alertsS).map(any -> SwayRule.LIMIT_S).toArray()));
        Stream.of(SwayMeasure.SHEAR, SwayMeasure.HEAD)
                .filter(analysis.measures()::containsKey)
                .forEach(measure -> plots.add(timeSeriesPlot(
                        "The " + measure.label() + ".",
                        analysis.measure(measure),
                        Plot.Axis.around(
                                measure.unit(), analysis.measure(measure).finiteValues()))));
        return plots;
    }

    private static Plot stabilogram(Stabilogram path) {
        double[] sidewaysCm = decimate(path.sidewaysCm().values(), MAX_PATH_POINTS);
        double[] forwardCm = decimate(path.forwardCm().values(), MAX_PATH_POINTS);
        double[][] ellipseCm = path.ellipseCm(72);
        return Plot.toScale(
                        "Stabilogram: the centre of pressure from above, about its mean.",
                        "side to side (cm)",
                        reach(sidewaysCm, ellipseCm[0]),
                        "front to back (cm)",
                        reach(forwardCm, ellipseCm[1]))
                .line("path", sidewaysCm, forwardCm)
                .line(SECONDARY_STYLE, ellipseCm[0], ellipseCm[1])
                .legend(SECONDARY_STYLE, "95 % ellipse");
    }

    /** Returns the largest distance from zero, with a margin. */
    private static double reach(double[]... positions) {
        return 1.1
                * Arrays.stream(positions)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
    }

    static Plot shap(String comparison, SwayCrossValidation metrics) {
        List<SwayMeasure> ranking = metrics.ranking();
        Plot plot = new Plot(
                "SHAP: " + comparison + ".",
                new Plot.Axis("mean absolute SHAP value (log-odds)", 0, 1.1 * metrics.shap(ranking.get(0))),
                Plot.Axis.bands(ranking.stream().map(SwayMeasure::label).toList()));
        ranking.forEach(measure -> plot.bar(PRIMARY_STYLE, ranking.indexOf(measure), metrics.shap(measure)));
        return plot;
    }

    /**
     * Plots the component averaged over all corrections. Averaging only those with an N1 would produce an N1 even from
     * noise.
     */
    static Plot meanAroundTurns(List<CorrectionResponses> all) {
        double[] lagsMs =
                IntStream.rangeClosed(-60, 30).mapToDouble(i -> 10.0 * i).toArray();
        double[] meanUv = Arrays.stream(lagsMs)
                .map(lagMs -> all.stream()
                        .flatMapToDouble(responses -> responses.analysis().corrections().stream()
                                .mapToDouble(
                                        c -> responses.component().courseUv().at(c.turnS() + lagMs / 1e3)))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        return new Plot(
                        "The component, averaged over all corrections. An N1 is sought in the shaded window.",
                        new Plot.Axis("ms from the turn", lagsMs[0], lagsMs[lagsMs.length - 1]),
                        Plot.Axis.around("µV", Arrays.stream(meanUv)))
                .shade(SECONDARY_STYLE, -1e3 * NegativePeaks.MAX_LEAD_S, -1e3 * NegativePeaks.MIN_LEAD_S)
                .line(PRIMARY_STYLE, lagsMs, meanUv);
    }

    static Plot epochs(List<CorrectionResponses> all) {
        List<SwayEpoch> epochs =
                all.stream().flatMap(responses -> responses.epochs().stream()).toList();
        Plot plot = new Plot(
                "The sway before each peak. Times over 10 s are drawn at 10.",
                new Plot.Axis("time to boundary (s)", 0, MAX_TIME_TO_BOUNDARY_S),
                Plot.Axis.around(
                        "COP speed (cm/s)", epochs.stream().mapToDouble(epoch -> epoch.value(SwayMeasure.VELOCITY))));
        for (boolean n1 : new boolean[] {false, true}) {
            Function<SwayMeasure, double[]> values = measure -> decimate(
                    epochs.stream()
                            .filter(epoch -> epoch.n1() == n1)
                            .mapToDouble(epoch -> epoch.value(measure))
                            .toArray(),
                    MAX_POINTS);
            plot.points(
                            n1 ? SECONDARY_STYLE : PRIMARY_STYLE,
                            values.apply(SwayMeasure.TIME_TO_BOUNDARY),
                            values.apply(SwayMeasure.VELOCITY))
                    .legend(n1 ? SECONDARY_STYLE : PRIMARY_STYLE, n1 ? "N1" : "control");
        }
        return plot;
    }

    /**
     * Plots a long series by the minimum and maximum of each column, in time order, so that no peak is lost. The line
     * is broken where values are missing.
     */
    private static Plot timeSeriesPlot(String caption, TimeSeries series, Plot.Axis y) {
        double[] timesS = series.timesS();
        double[] values = series.values();
        Plot plot = new Plot(caption, new Plot.Axis("time (s)", timesS[0], timesS[timesS.length - 1]), y);
        int width = Math.max(1, values.length / COLUMNS);
        List<Integer> run = new ArrayList<>();
        for (int from = 0; from < values.length + width; from += width) {
            List<Integer> known = IntStream.range(from, Math.min(from + width, values.length))
                    .filter(i -> Double.isFinite(values[i]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> values[i]))
                    .toList();
            if (!known.isEmpty()) {
                Stream.of(known.get(0), known.get(known.size() - 1)).sorted().forEach(run::add);
            } else if (!run.isEmpty()) {
                plot.line(
                        PRIMARY_STYLE,
                        run.stream().mapToDouble(i -> timesS[i]).toArray(),
                        run.stream().mapToDouble(i -> values[i]).toArray());
                run.clear();
            }
        }
        return plot;
    }

    private static double[] decimate(double[] values, int maxPoints) {
        int step = 1 + values.length / maxPoints;
        return IntStream.range(0, values.length / step)
                .mapToDouble(i -> values[i * step])
                .toArray();
    }
}
