package dev.brace.app.study.erp;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.ResultColumns;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.app.study.erp.ErpStudy.EpochCounts;
import dev.brace.dsp.evoked.ClusterPermutation;
import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.dsp.signal.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reports the averages, their peaks and their differences as JSON, tables and an HTML page. */
record ErpReport(
        ErpSettings settings,
        double[] timesMs,
        List<ConditionAverage> conditions,
        List<DifferenceWave> differences,
        List<EpochCounts> epochCounts,
        List<String> notes) {

    private static final ResultColumns<MeasuredPeak> PEAK = new ResultColumns<MeasuredPeak>()
            .number("latency_ms", "Latency (ms)", 1, MeasuredPeak::latencyMs)
            .number("amplitude_uv", "Amplitude (µV)", 2, MeasuredPeak::amplitudeUv)
            .number("standard_error_uv", "Standard error (µV)", 2, MeasuredPeak::errorUv)
            .number("margin_95_uv", "95 % interval (± µV)", 2, MeasuredPeak::marginUv);

    private static final ResultColumns<EpochCounts> COUNTS = new ResultColumns<EpochCounts>()
            .number("markers", "Markers", 0, EpochCounts::markers)
            .number("incomplete", "Incomplete", 0, EpochCounts::incomplete)
            .number("rejected", "Rejected", 0, EpochCounts::rejected)
            .number("kept", "Kept", 0, EpochCounts::kept)
            .number("limit_uv", "Rejection limit (µV)", 0, EpochCounts::rejectionLimitUv);

    private static final ResultColumns<DifferenceWave.Span> CLUSTER = new ResultColumns<DifferenceWave.Span>()
            .number("from_ms", "Cluster from (ms)", 1, DifferenceWave.Span::fromMs)
            .number("to_ms", "To (ms)", 1, DifferenceWave.Span::toMs)
            .number("mass", "Summed statistic", 1, DifferenceWave.Span::mass)
            .number("p", "p-value", 4, DifferenceWave.Span::p);

    StudyResults results() {
        StudyResults results = new StudyResults("Evoked responses", findings(), notes, methods());
        putJson(results.json());
        results.save("averages", averageTable());
        Table epochs = results.print(results.save(
                "epochs",
                new ResultColumns<EpochCounts>()
                        .text("file", "File", EpochCounts::file)
                        .text("condition", "Condition", EpochCounts::event)
                        .numbersOf(COUNTS, row -> row)
                        .table(epochCounts)));
        Table people = results.save("people", peakTable(true));
        ErpPlots plots = new ErpPlots(settings, timesMs);
        HtmlPage page = results.page()
                .heading("Grand average at " + settings.channel())
                .plots(List.of(plots.overlay(conditions)))
                .table(results.print(results.save("peaks", peakTable(false))))
                .paragraph("A dash means that no such peak stands out from the baseline and the noise.");
        if (!differences.isEmpty()) {
            results.save("differences", differenceTable());
            page.heading("Differences between conditions")
                    .plots(differences.stream().map(plots::difference).toList())
                    .table(results.save("clusters", clusterTable()));
        }
        for (ConditionAverage condition : conditions) {
            List<MeasuredPeak> found =
                    peaks(condition).stream().filter(MeasuredPeak::found).toList();
            page.heading("Condition '" + condition.event() + "'")
                    .gallery(found.stream()
                            .map(peak -> ErpPlots.scalpMap(condition, peak))
                            .toList())
                    .plots(Stream.concat(
                                    Stream.of(plots.butterfly(condition, found), plots.singleTrials(condition)),
                                    trend(condition).map(ErpPlots::trend).stream())
                            .toList());
        }
        if (conditions.stream().anyMatch(condition -> condition.people().size() > 1)) {
            page.heading("Each person").table(people);
        }
        page.heading("Epochs").table(epochs);
        return results;
    }

    private List<MeasuredPeak> peaks(ConditionAverage condition) {
        return settings.waves().stream()
                .map(wave -> MeasuredPeak.of(wave, condition, settings, timesMs))
                .toList();
    }

    private Optional<TrialTrend> trend(ConditionAverage condition) {
        return TrialTrend.of(condition, settings, timesMs);
    }

    private List<String> findings() {
        ConditionAverage first = conditions.get(0);
        List<String> findings = new ArrayList<>();
        findings.add(conditions.stream()
                .map(this::describeMainPeak)
                .collect(Collectors.joining("; ", "At " + settings.channel() + ", ", ".")));
        findings.add("The average of '" + first.event() + "' has " + first.describeSize()
                + trend(first).map(trend -> ", and " + trend.describe()).orElse("") + ".");
        if (!differences.isEmpty()) {
            findings.add(differences.stream()
                    .map(DifferenceWave::describe)
                    .collect(Collectors.joining("; ", "By a cluster permutation test, ", ".")));
        }
        return findings;
    }

    private String describeMainPeak(ConditionAverage condition) {
        MeasuredPeak peak = MeasuredPeak.of(settings.mainWave(), condition, settings, timesMs);
        return peak.found()
                ? StudyResults.format(
                        "the %s after '%s' is %.1f µV at %.0f ms (95 %% interval ± %.1f µV, over %s)",
                        peak.name(),
                        condition.event(),
                        peak.amplitudeUv(),
                        peak.latencyMs(),
                        peak.marginUv(),
                        condition.unit())
                : "no " + peak.name() + " stands out from the baseline after '" + condition.event() + "'";
    }

    private String methods() {
        return StudyResults.format(
                        "The EEG had the %s reference and %s. Epochs ran from %s, less the mean of %s, and those over their file's peak-to-peak limit were rejected. They were averaged within each person, and then over people with equal weight. Intervals are Student's, over people, or over epochs if there is one person. Peaks were sought in these ranges: %s. A peak counts only if it exceeds %d times the RMS of the average's baseline, and the epochs' noise at a one-sided p of %s. A trial's amplitude is its mean within %d ms of the person's peak.",
                        settings.reference().id(),
                        settings.filters().isEmpty()
                                ? "no filter"
                                : "zero-phase filters (" + String.join(", ", settings.describeFilters()) + ")",
                        ErpSettings.describe(settings.epoch()),
                        ErpSettings.describe(settings.baseline()),
                        settings.waves().stream()
                                .map(wave -> wave.name() + " " + ErpSettings.describe(wave.range()))
                                .collect(Collectors.joining(", ")),
                        MeasuredPeak.BASELINE_FACTOR,
                        MeasuredPeak.NOISE_PROBABILITY,
                        TrialTrend.HALF_WINDOW_MS)
                + (differences.isEmpty()
                        ? ""
                        : " Conditions were compared from the marker on by a cluster permutation test, with a two-sided cluster threshold of p = 0.05 and up to "
                                + ClusterPermutation.MAX_PERMUTATIONS
                                + " permutations. It sums t for paired people, and otherwise F. A cluster's edges are not themselves tested, and p is not corrected for several comparisons.");
    }

    private Table peakTable(boolean byPerson) {
        record Row(ConditionAverage average, MeasuredPeak peak) {}
        ResultColumns<Row> columns =
                new ResultColumns<Row>().text("condition", "Condition", row -> row.average.event());
        if (byPerson) {
            columns.text("person", "Person", row -> row.average.people().get(0).person());
        }
        return columns.text("peak", "Peak", row -> row.peak.name())
                .numbersOf(PEAK, Row::peak)
                .table(conditions.stream()
                        .flatMap(condition ->
                                byPerson ? condition.people().stream().map(condition::only) : Stream.of(condition))
                        .flatMap(average -> peaks(average).stream().map(peak -> new Row(average, peak)))
                        .toList());
    }

    private Table clusterTable() {
        record Row(String name, DifferenceWave.Span span) {}
        return new ResultColumns<Row>()
                .text("difference", "Difference", Row::name)
                .numbersOf(CLUSTER, Row::span)
                .table(differences.stream()
                        .flatMap(wave -> wave.clusters().stream().map(span -> new Row(wave.name(), span)))
                        .toList());
    }

    private Table averageTable() {
        Table table = Table.of(2, "condition", "channel", "time_ms", "amplitude_uv", "standard_error_uv");
        for (ConditionAverage condition : conditions) {
            for (String label : condition.grand().labels()) {
                EpochAverage mean = condition.grand().channel(label);
                addTrace(table, List.of(condition.event(), label), mean.values(), mean.standardErrors());
            }
        }
        return table;
    }

    private Table differenceTable() {
        Table table = Table.of(1, "difference", "time_ms", "amplitude_uv", "standard_error_uv");
        differences.forEach(wave -> addTrace(table, List.of(wave.name()), wave.uv(), wave.errorsUv()));
        return table;
    }

    private void addTrace(Table table, List<String> names, double[] uv, double[] errorsUv) {
        IntStream.range(0, uv.length)
                .forEach(i -> table.add(names, DoubleStream.of(timesMs[i], uv[i], errorsUv[i]), 4));
    }

    private void putJson(ObjectNode json) {
        json.put("channel", settings.channel())
                .put("reference", settings.reference().id());
        settings.describeFilters().forEach(json.putArray("filters")::add);
        json.putArray("epoch_ms")
                .add(settings.epoch().fromMs())
                .add(settings.epoch().toMs());
        json.putArray("baseline_ms")
                .add(settings.baseline().fromMs())
                .add(settings.baseline().toMs());
        ArrayNode all = json.putArray("conditions");
        for (ConditionAverage condition : conditions) {
            ObjectNode node = putAverage(condition, all.addObject().put("event", condition.event()));
            ArrayNode people = node.putArray("people");
            condition
                    .people()
                    .forEach(person -> putAverage(
                            condition.only(person), people.addObject().put("person", person.person())));
        }
        ArrayNode waves = json.putArray("differences");
        for (DifferenceWave wave : differences) {
            ArrayNode clusters = waves.addObject()
                    .put("name", wave.name())
                    .put("design", Labels.normalise(wave.design().name()))
                    .put("units", wave.units())
                    .putArray("clusters");
            wave.clusters().forEach(span -> CLUSTER.put(span, clusters.addObject()));
        }
        ArrayNode files = json.putArray("files");
        epochCounts.forEach(counts -> COUNTS.put(
                counts,
                files.addObject()
                        .put("file", counts.file())
                        .put("person", counts.person())
                        .put("event", counts.event())));
    }

    private ObjectNode putAverage(ConditionAverage average, ObjectNode node) {
        node.put("epochs", average.epochs()).put("interval_over", average.unit());
        ArrayNode peaks = node.putArray("peaks");
        peaks(average).forEach(peak -> PEAK.put(peak, peaks.addObject().put("name", peak.name())));
        trend(average)
                .ifPresent(trend -> node.putObject("trend")
                        .put("peak", trend.peak().name())
                        .put("slope_uv_per_trial", trend.slopeUv())
                        .put("margin_95_uv_per_trial", trend.marginUv()));
        return node;
    }
}
