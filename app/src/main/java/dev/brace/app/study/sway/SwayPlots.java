package dev.brace.app.study.sway;

import dev.brace.app.report.Plot;
import dev.brace.dsp.sway.BaseOfSupport;
import dev.brace.dsp.sway.NegativePeaks;
import dev.brace.dsp.sway.PosturalCorrection;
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

/** The page's plots. */
final class SwayPlots {
    private static final String TRACE = Plot.series(0);
    private static final String OTHER = Plot.series(1);
    private static final String LIMIT = "supported";
    private static final int COLUMNS = 300;
    private static final int MOST_POINTS = 800;
    private static final double LONGEST_SHOWN_S = 10;

    private SwayPlots() {}

    static List<Plot> of(SwayAnalysis stand) {
        BaseOfSupport feet = stand.feet();
        TimeSeries cop = stand.sway().copCm();
        TimeSeries velocity = stand.measure(SwayMeasure.VELOCITY);
        List<Plot> plots = new ArrayList<>();
        plots.add(trace(
                        "Centre of pressure, front to back, between the feet's limits.",
                        cop,
                        Plot.Axis.around(
                                "cm", DoubleStream.concat(cop.known(), DoubleStream.of(feet.backCm(), feet.frontCm()))))
                .level(LIMIT, feet.backCm())
                .level(LIMIT, feet.frontCm()));
        plots.add(
                trace("Its velocity. Dots mark the corrections.", velocity, Plot.Axis.around("cm/s", velocity.known()))
                        .points(
                                OTHER,
                                stand.corrections().stream()
                                        .mapToDouble(PosturalCorrection::peakS)
                                        .toArray(),
                                stand.corrections().stream()
                                        .mapToDouble(PosturalCorrection::peakCmS)
                                        .toArray()));
        double[] alertsS = stand.alertsS().orElse(List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        plots.add(trace(
                        "Time to boundary, up to 10 s. Dots on the rule's limit mark its alerts.",
                        stand.measure(SwayMeasure.TIME_TO_BOUNDARY),
                        new Plot.Axis("s", 0, LONGEST_SHOWN_S))
                .level(LIMIT, SwayRule.LIMIT_S)
                .points(
                        OTHER,
                        alertsS,
                        Arrays.stream(alertsS).map(any -> SwayRule.LIMIT_S).toArray()));
        Stream.of(SwayMeasure.SHEAR, SwayMeasure.HEAD)
                .filter(stand.measures()::containsKey)
                .forEach(measure -> plots.add(trace(
                        "The " + measure.words() + ".",
                        stand.measure(measure),
                        Plot.Axis.around(measure.unit(), stand.measure(measure).known()))));
        double[] xs = thinned(stand.sway().copXCm().known().toArray());
        double[] ys = thinned(stand.sway().copYCm().known().toArray());
        if (xs.length == ys.length) {
            plots.add(new Plot(
                            "Centre of pressure, from above.",
                            Plot.Axis.around("x (cm)", Arrays.stream(xs)),
                            Plot.Axis.around("y (cm)", Arrays.stream(ys)))
                    .points(TRACE, xs, ys));
        }
        return plots;
    }

    static Plot shap(String comparison, SwayCrossValidation skill) {
        List<SwayMeasure> ranking = skill.ranking();
        Plot plot = new Plot(
                "SHAP: " + comparison + ".",
                new Plot.Axis("mean absolute SHAP value (log-odds)", 0, 1.1 * skill.shap(ranking.get(0))),
                Plot.Axis.bands(ranking.stream().map(SwayMeasure::words).toList()));
        ranking.forEach(measure -> plot.bar(TRACE, ranking.indexOf(measure), skill.shap(measure)));
        return plot;
    }

    /** Over all corrections, since picking those with an N1 would draw one from noise. */
    static Plot aroundTurns(List<CorrectionResponses> all) {
        double[] lagsMs =
                IntStream.rangeClosed(-60, 30).mapToDouble(i -> 10.0 * i).toArray();
        double[] meanUv = Arrays.stream(lagsMs)
                .map(lagMs -> all.stream()
                        .flatMapToDouble(own -> own.stand().corrections().stream()
                                .mapToDouble(c -> own.component().courseUv().at(c.turnS() + lagMs / 1e3)))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        return new Plot(
                        "The component, averaged over all corrections. An N1 is sought in the shaded window.",
                        new Plot.Axis("ms from the turn", lagsMs[0], lagsMs[lagsMs.length - 1]),
                        Plot.Axis.around("µV", Arrays.stream(meanUv)))
                .shade(OTHER, -1e3 * NegativePeaks.EARLIEST_S, -1e3 * NegativePeaks.LATEST_S)
                .line(TRACE, lagsMs, meanUv);
    }

    static Plot epochs(List<CorrectionResponses> all) {
        List<SwayEpoch> epochs = all.stream().flatMap(own -> own.epochs().stream()).toList();
        Plot plot = new Plot(
                "The sway before each peak. Times over 10 s are drawn at 10.",
                new Plot.Axis("time to boundary (s)", 0, LONGEST_SHOWN_S),
                Plot.Axis.around(
                        "COP speed (cm/s)", epochs.stream().mapToDouble(epoch -> epoch.value(SwayMeasure.VELOCITY))));
        for (boolean n1 : new boolean[] {false, true}) {
            Function<SwayMeasure, double[]> values = measure -> thinned(epochs.stream()
                    .filter(epoch -> epoch.n1() == n1)
                    .mapToDouble(epoch -> epoch.value(measure))
                    .toArray());
            plot.points(n1 ? OTHER : TRACE, values.apply(SwayMeasure.TIME_TO_BOUNDARY), values.apply(SwayMeasure.VELOCITY))
                    .legend(n1 ? OTHER : TRACE, n1 ? "N1" : "control");
        }
        return plot;
    }

    /** Each column's extremes in their order, so that no peak is lost. The line breaks where nothing is known. */
    private static Plot trace(String caption, TimeSeries series, Plot.Axis y) {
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
                        TRACE,
                        run.stream().mapToDouble(i -> timesS[i]).toArray(),
                        run.stream().mapToDouble(i -> values[i]).toArray());
                run.clear();
            }
        }
        return plot;
    }

    private static double[] thinned(double[] values) {
        int step = 1 + values.length / MOST_POINTS;
        return IntStream.range(0, values.length / step)
                .mapToDouble(i -> values[i * step])
                .toArray();
    }
}
