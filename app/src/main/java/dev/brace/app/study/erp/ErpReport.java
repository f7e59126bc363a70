package dev.brace.app.study.erp;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.Plot;
import dev.brace.app.report.ScalpMap;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.app.study.erp.ErpStudy.ConditionAverage;
import dev.brace.app.study.erp.ErpStudy.EpochCounts;
import dev.brace.dsp.evoked.EpochAverage;
import dev.brace.io.format.file.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reports the averages and their peaks as JSON, tables and an HTML page. */
record ErpReport(
        ErpSettings settings,
        double[] timesMs,
        List<ConditionAverage> conditions,
        List<EpochCounts> epochCounts,
        List<String> notes) {
    /** Describes one peak. Its measurements are NaN if the trace has no such peak. */
    private record Peak(String name, int sample, double latencyMs, double amplitudeUv, double errorUv) {
        boolean found() {
            return sample >= 0;
        }
    }

    StudyResults results() {
        Table peaks = Table.of(2, "condition", "peak", "latency_ms", "amplitude_uv", "standard_error_uv");
        Table people = Table.of(3, "condition", "person", "peak", "latency_ms", "amplitude_uv", "standard_error_uv");
        for (ConditionAverage condition : conditions) {
            addPeaks(peaks, condition.grand(), condition.event());
            condition.byPerson().forEach((person, average) -> addPeaks(people, average, condition.event(), person));
        }
        Table epochs = epochTable();
        HtmlPage page = new HtmlPage("Evoked responses").paragraph(methodDescription());
        notes.forEach(page::paragraph);
        page.heading("Grand average at " + settings.channel())
                .plots(List.of(overlayPlot()))
                .table(peaks);
        conditions.forEach(condition -> page.heading("Condition '" + condition.event() + "'")
                .gallery(scalpMaps(condition))
                .plots(List.of(butterflyPlot(condition))));
        if (conditions.stream().anyMatch(condition -> condition.byPerson().size() > 1)) {
            page.heading("Each person").table(people);
        }
        page.heading("Epochs").table(epochs);
        return new StudyResults(
                json(),
                Map.of("peaks", peaks, "people", people, "epochs", epochs, "averages", averageTable()),
                page,
                List.of(epochs, peaks),
                notes);
    }

    private List<Peak> peaks(EvokedAverage average) {
        EpochAverage mean = average.channel(settings.channel());
        return settings.waves().stream()
                .map(wave -> {
                    int at = wave.findPeak(timesMs, mean.values()).orElse(-1);
                    return at < 0
                            ? new Peak(wave.name(), at, Double.NaN, Double.NaN, Double.NaN)
                            : new Peak(wave.name(), at, timesMs[at], mean.values()[at], mean.standardErrors()[at]);
                })
                .toList();
    }

    private void addPeaks(Table table, EvokedAverage average, String... names) {
        for (Peak peak : peaks(average)) {
            table.add(
                    List.of(names),
                    Stream.of(
                            peak.name,
                            Table.formatNumber(peak.latencyMs, 1),
                            Table.formatNumber(peak.amplitudeUv, 2),
                            Table.formatNumber(peak.errorUv, 2)));
        }
    }

    private Table epochTable() {
        Table table = Table.of(2, "file", "condition", "markers", "incomplete", "rejected", "kept", "limit_uv");
        epochCounts.forEach(counts -> table.add(
                counts.file(),
                counts.event(),
                String.valueOf(counts.markers()),
                String.valueOf(counts.incomplete()),
                String.valueOf(counts.rejected()),
                String.valueOf(counts.kept()),
                Table.formatNumber(counts.rejectionLimitUv(), 0)));
        return table;
    }

    private Table averageTable() {
        Table table = Table.of(2, "condition", "channel", "time_ms", "amplitude_uv", "standard_error_uv");
        for (ConditionAverage condition : conditions) {
            for (String label : condition.grand().labels()) {
                double[] values = condition.grand().channel(label).values();
                double[] errors = condition.grand().channel(label).standardErrors();
                for (int i = 0; i < timesMs.length; i++) {
                    table.add(
                            condition.event(),
                            label,
                            Table.formatNumber(timesMs[i], 4),
                            Table.formatNumber(values[i], 4),
                            Table.formatNumber(errors[i], 4));
                }
            }
        }
        return table;
    }

    private String methodDescription() {
        return "Zero-phase filters: "
                + (settings.filters().isEmpty() ? "none" : String.join(", ", filterDescriptions()))
                + ". Reference: " + settings.reference().id() + ". Epochs: " + ErpSettings.describe(settings.epoch())
                + ", less the mean of " + ErpSettings.describe(settings.baseline()) + ". Peaks are sought in: "
                + settings.waves().stream()
                        .map(wave -> wave.name() + " " + ErpSettings.describe(wave.range()))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private List<String> filterDescriptions() {
        return settings.filters().stream()
                .map(f -> switch (f.type()) {
                    case HIGH_PASS -> "high-pass " + NumberText.format(f.lowHz()) + " Hz";
                    case LOW_PASS -> "low-pass " + NumberText.format(f.highHz()) + " Hz";
                    case BAND_PASS ->
                        "band-pass " + NumberText.format(f.lowHz()) + "-" + NumberText.format(f.highHz()) + " Hz";
                    case NOTCH -> "notch " + NumberText.format((f.lowHz() + f.highHz()) / 2) + " Hz";
                })
                .toList();
    }

    private Plot overlayPlot() {
        Plot plot = emptyPlot(
                "Positive is up. The band is one standard error: over people, or over epochs where there is one person.",
                conditions.stream()
                        .flatMap(condition -> Stream.of(meanPlusErrors(condition, -1), meanPlusErrors(condition, 1))));
        for (int n = 0; n < conditions.size(); n++) {
            ConditionAverage condition = conditions.get(n);
            String style = Plot.seriesStyle(n);
            int people = condition.byPerson().size();
            plot.ribbon(style, timesMs, meanPlusErrors(condition, -1), meanPlusErrors(condition, 1))
                    .line(style, timesMs, meanPlusErrors(condition, 0))
                    .legend(
                            style,
                            condition.event() + " (" + condition.epochs() + " epochs"
                                    + (people > 1 ? ", " + people + " people)" : ")"));
        }
        return plot;
    }

    /** Returns the grand average plus the given number of standard errors. */
    private double[] meanPlusErrors(ConditionAverage condition, int errors) {
        EpochAverage mean = condition.grand().channel(settings.channel());
        double[] edge = mean.values();
        double[] error = mean.standardErrors();
        Arrays.setAll(edge, i -> edge[i] + errors * error[i]);
        return edge;
    }

    private Plot butterflyPlot(ConditionAverage condition) {
        List<double[]> traces = condition.grand().labels().stream()
                .map(label -> condition.grand().channel(label).values())
                .toList();
        Plot plot = emptyPlot("Every channel, with " + settings.channel() + " in bold.", traces.stream());
        traces.forEach(trace -> plot.line("trace", timesMs, trace));
        plot.line("own", timesMs, meanPlusErrors(condition, 0));
        peaks(condition.grand()).stream()
                .filter(Peak::found)
                .forEach(peak -> plot.dot("baseline", peak.latencyMs, peak.amplitudeUv)
                        .label(peak.latencyMs, peak.amplitudeUv, peak.name));
        return plot;
    }

    private Plot emptyPlot(String caption, Stream<double[]> traces) {

        return new Plot(
                        caption,
                        new Plot.Axis("ms from the marker", timesMs[0], timesMs[timesMs.length - 1]),
                        Plot.Axis.around("µV", traces.flatMapToDouble(Arrays::stream), 0.1))
                .verticalLine("supported", 0);
    }

    private List<ScalpMap> scalpMaps(ConditionAverage condition) {
        return peaks(condition.grand()).stream()
                .filter(Peak::found)
                .map(peak -> new ScalpMap(
                        peak.name + " at " + Table.formatNumber(peak.latencyMs, 0) + " ms",
                        condition.grand().labels(),
                        condition.grand().valuesAt(peak.sample),
                        "µV"))
                .toList();
    }

    private ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("channel", settings.channel())
                .put("reference", settings.reference().id());
        filterDescriptions().forEach(json.putArray("filters")::add);
        json.putArray("epoch_ms")
                .add(settings.epoch().fromMs())
                .add(settings.epoch().toMs());
        json.putArray("baseline_ms")
                .add(settings.baseline().fromMs())
                .add(settings.baseline().toMs());
        ArrayNode all = json.putArray("conditions");
        for (ConditionAverage condition : conditions) {
            ObjectNode node = all.addObject().put("event", condition.event()).put("epochs", condition.epochs());
            putPeaks(node, condition.grand());
            ArrayNode people = node.putArray("people");
            condition
                    .byPerson()
                    .forEach((person, average) -> putPeaks(
                            people.addObject()
                                    .put("person", person)
                                    .put(
                                            "epochs",
                                            average.channel(settings.channel()).count()),
                            average));
        }
        ArrayNode files = json.putArray("files");
        epochCounts.forEach(counts -> files.addObject()
                .put("file", counts.file())
                .put("event", counts.event())
                .put("markers", counts.markers())
                .put("incomplete", counts.incomplete())
                .put("rejected", counts.rejected())
                .put("kept", counts.kept())
                .put("limit_uv", StudyResults.finiteOrNull(counts.rejectionLimitUv())));
        notes.forEach(json.putArray("notes")::add);
        return json;
    }

    private void putPeaks(ObjectNode parent, EvokedAverage average) {
        ArrayNode array = parent.putArray("peaks");
        peaks(average)
                .forEach(peak -> array.addObject()
                        .put("name", peak.name)
                        .put("latency_ms", StudyResults.finiteOrNull(peak.latencyMs))
                        .put("amplitude_uv", StudyResults.finiteOrNull(peak.amplitudeUv))
                        .put("standard_error_uv", StudyResults.finiteOrNull(peak.errorUv)));
    }
}
