package dev.brace.app.study.gait;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.Plot;
import dev.brace.app.report.ResultColumns;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.dsp.gait.DetectedStrides;
import dev.brace.dsp.gait.ForceStrikeDetector;
import dev.brace.dsp.gait.GaitCycleBuffer;
import dev.brace.dsp.signal.Segment;
import dev.brace.dsp.signal.Signal;
import dev.brace.io.format.file.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reports the strides as JSON, tables and an HTML page. */
record GaitReport(String file, List<FootStrides> feet, List<String> eegLabels, List<Segment> eeg, List<String> notes) {
    private static final double[] PERCENT =
            IntStream.range(0, GaitCycleBuffer.POINTS).asDoubleStream().toArray();
    private static final Plot.Axis CYCLE_AXIS = new Plot.Axis("% of the stride", 0, 100);

    /** Drawing more cycles would only make the page larger. */
    private static final int MAX_CYCLES_DRAWN = 100;

    private static final int MAX_POINTS = 2000;
    private static final double SHOWN_S = 6;

    private static final ResultColumns<FootStrides> SUMMARY = new ResultColumns<FootStrides>()
            .text("channel", "Channel", FootStrides::label)
            .number("strikes", "Heel strikes", 0, foot -> foot.footfalls().strikesS().length)
            .number("strides", "Strides", 0, foot -> foot.footfalls().strides().size())
            .number("left_out", "Left out", 0, FootStrides::rejectedStrideCount)
            .number("stride_s", "Stride time (s)", 3, foot -> foot.footfalls().meanStrideS())
            .number("stride_sd_s", "SD (s)", 3, foot -> foot.footfalls().strideSdS())
            .number("cv_percent", "Variation (%)", 2, FootStrides::variationPercent)
            .number("steps_per_min", "Cadence (steps/min)", 1, FootStrides::stepsPerMin)
            .number(
                    "stance_percent",
                    "Stance (%)",
                    1,
                    foot -> foot.footfalls().strides().stream()
                            .mapToDouble(foot::stancePercent)
                            .average()
                            .orElseThrow());

    StudyResults results() {
        StudyResults results = new StudyResults("Gait in " + file, findings(), notes, methods());
        putJson(results.json());
        results.save("strides", strides());
        results.save("cycles", cycles());
        HtmlPage page = results.page();
        page.heading("Strides")
                .table(results.print(results.save("summary", SUMMARY.table(feet))))
                .plots(List.of(durationPlot()));
        feet.forEach(foot ->
                page.heading("Channel '" + foot.label() + "'").plots(List.of(heelStrikePlot(foot), cycles(foot))));
        if (!eeg.isEmpty()) {
            List<double[]> means = IntStream.range(0, eegLabels.size())
                    .mapToObj(c -> meanCycle(eeg, c))
                    .toList();
            page.heading("EEG").plots(List.of(butterflyPlot(means)));
            Table table = newCycleTable("channel");
            IntStream.range(0, means.size())
                    .forEach(c -> table.add(List.of(eegLabels.get(c)), Arrays.stream(means.get(c)), 3));
            results.save("eeg", table);
        }
        return results;
    }

    private List<String> findings() {
        FootStrides first = feet.get(0);
        return List.of(
                StudyResults.format(
                        "'%s' has %d strides of %.3f s on average, which is %.0f steps a minute.",
                        first.label(),
                        first.footfalls().strides().size(),
                        first.footfalls().meanStrideS(),
                        first.stepsPerMin()),
                feet.stream()
                        .map(foot -> StudyResults.format("%.1f %% on '%s'", foot.variationPercent(), foot.label()))
                        .collect(Collectors.joining(" and ", "Stride time varies by ", ".")));
    }

    private String methods() {
        return (feet.get(0).byForce()
                        ? "A heel strike is where the vertical force rises through "
                                + NumberText.format(ForceStrikeDetector.CONTACT_N) + " N after a swing."
                        : "A heel strike is the marker's lowest point after a swing.")
                + " A stride runs to the same foot's next heel strike. Those that are implausibly long or short, or hold a gap, are left out. Each is resampled to 100 points. Variation is the stride time's standard deviation (SD) as a share of its mean.";
    }

    private Table strides() {
        Table table = Table.of(1, "channel", "from_s", "to_s", "stride_s", "stance_percent");
        feet.forEach(foot -> foot.footfalls()
                .strides()
                .forEach(stride -> table.add(
                        foot.label(),
                        Table.formatNumber(stride.fromS(), 4),
                        Table.formatNumber(stride.toS(), 4),
                        Table.formatNumber(stride.toS() - stride.fromS(), 4),
                        Table.formatNumber(foot.stancePercent(stride), 1))));
        return table;
    }

    private Table cycles() {
        Table table = newCycleTable("channel", "unit", "from_s");
        feet.forEach(foot -> foot.footfalls()
                .strides()
                .forEach(stride -> table.add(
                        List.of(foot.label(), foot.unit(), Table.formatNumber(stride.fromS(), 4)),
                        Arrays.stream(stride.byChannel()[0]),
                        3)));
        return table;
    }

    /** Creates a table with the given columns, followed by one column for each point of a gait cycle. */
    private static Table newCycleTable(String... names) {
        return Table.of(
                List.of(names), IntStream.range(0, GaitCycleBuffer.POINTS).mapToObj(point -> "p" + point));
    }

    private Plot durationPlot() {
        Plot plot = new Plot(
                "Each stride's duration.",
                new Plot.Axis(
                        "s from the start",
                        0,
                        feet.stream()
                                .flatMapToDouble(
                                        foot -> Arrays.stream(foot.footfalls().strikesS()))
                                .max()
                                .orElseThrow()),
                Plot.Axis.around(
                        "stride time (s)",
                        feet.stream()
                                .flatMapToDouble(
                                        foot -> Arrays.stream(foot.footfalls().durationsS()))));
        for (int n = 0; n < feet.size(); n++) {
            DetectedStrides footfalls = feet.get(n).footfalls();
            plot.points(
                            Plot.seriesStyle(n),
                            footfalls.strides().stream()
                                    .mapToDouble(Segment::fromS)
                                    .toArray(),
                            footfalls.durationsS())
                    .horizontalLine(Plot.seriesStyle(n), footfalls.meanStrideS())
                    .legend(Plot.seriesStyle(n), feet.get(n).label());
        }
        return plot;
    }

    private static Plot heelStrikePlot(FootStrides foot) {
        Signal signal = foot.signal();
        double fromS = Math.max(0, foot.footfalls().strides().get(0).fromS() - 0.5);
        int first = signal.indexAt(fromS);
        int last = signal.indexAt(fromS + SHOWN_S);
        int[] shown = IntStream.iterate(first, i -> i <= last, i -> i + 1 + (last - first) / MAX_POINTS)
                .toArray();
        Plot plot = new Plot(
                "The first strides, with their heel strikes dotted.",
                new Plot.Axis("s from the start", fromS, fromS + SHOWN_S),
                Plot.Axis.around(foot.unit(), foot.finiteValues()));
        Arrays.stream(foot.footfalls().strikesS())
                .filter(timeS -> timeS >= fromS && timeS <= fromS + SHOWN_S)
                .forEach(timeS -> plot.verticalLine("supported", timeS));
        return plot.line(
                "own",
                Arrays.stream(shown).mapToDouble(i -> signal.timesS()[i]).toArray(),
                Arrays.stream(shown).mapToDouble(i -> signal.values()[0][i]).toArray());
    }

    private static Plot cycles(FootStrides foot) {
        List<Segment> strides = foot.footfalls().strides();
        Plot plot = new Plot(
                "Up to " + MAX_CYCLES_DRAWN + " cycles from all through the walk, and the mean of all.",
                CYCLE_AXIS,
                Plot.Axis.around(foot.unit(), foot.finiteValues()));
        IntStream.iterate(0, i -> i < strides.size(), i -> i + 1 + (strides.size() - 1) / MAX_CYCLES_DRAWN)
                .forEach(i -> plot.line("trace", PERCENT, strides.get(i).byChannel()[0]));
        return plot.line("baseline", PERCENT, meanCycle(strides, 0)).legend("baseline", "mean");
    }

    private Plot butterflyPlot(List<double[]> means) {
        Plot plot = new Plot(
                "Each channel's mean over " + eeg.size() + " strides of '"
                        + feet.get(0).label()
                        + "', as a classifier gets them. What repeats with each step is mostly movement, not brain.",
                CYCLE_AXIS,
                Plot.Axis.around("µV", means.stream().flatMapToDouble(Arrays::stream)));
        means.forEach(mean -> plot.line("trace", PERCENT, mean));
        return plot;
    }

    private static double[] meanCycle(List<Segment> strides, int channel) {
        return EpochAverage.of(strides.stream()
                        .map(stride -> stride.byChannel()[channel])
                        .toList())
                .values();
    }

    private void putJson(ObjectNode json) {
        json.put("file", file).put("source", feet.get(0).byForce() ? "force" : "heel");
        putRounded(json, "heel_strikes_s", feet.get(0).footfalls().strikesS());
        ArrayNode all = json.putArray("feet");
        for (FootStrides foot : feet) {
            ObjectNode node = SUMMARY.put(foot, all.addObject()).put("unit", foot.unit());
            putRounded(node, "heel_strikes_s", foot.footfalls().strikesS());
            putRounded(node, "mean_cycle", meanCycle(foot.footfalls().strides(), 0));
        }
        json.put("eeg_cycles", eeg.size());
    }

    private static void putRounded(ObjectNode parent, String name, double[] values) {
        Arrays.stream(values).map(value -> Math.rint(value * 1e4) / 1e4).forEach(parent.putArray(name)::add);
    }
}
