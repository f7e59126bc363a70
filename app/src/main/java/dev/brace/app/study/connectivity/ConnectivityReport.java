package dev.brace.app.study.connectivity;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.HeatMap;
import dev.brace.app.report.MetricColumns;
import dev.brace.app.report.Plot;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.connectivity.PacketActivity;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.study.state.ClassificationMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reports the connectivity study as JSON, tables and an HTML page.
 *
 * @param probabilities each recording's out-of-fold class probabilities
 */
record ConnectivityReport(
        ConnectivitySettings settings,
        StudyDesign design,
        List<PacketActivity> recordings,
        List<ConnectivityFold> folds,
        double[][] probabilities,
        double pValue) {
    private static final double SIGNIFICANCE_LEVEL = 0.05;
    private static final int PAIRS_SHOWN = 10;
    /** With fewer people, each in two conditions, there are too few permutations to reach significance. */
    private static final int MIN_PEOPLE_FOR_SIGNIFICANCE = 6;

    StudyResults results() {
        ClassificationMetrics metrics = ClassificationMetrics.of(design.classes(), probabilities);
        GroupMaps groups = GroupMaps.of(design, recordings);
        StudyResults results =
                new StudyResults("Connectivity within " + settings.channel(), findings(metrics), notes(), methods());
        // Programs read the verdict from the first note.
        results.json().withArray("notes").insert(0, findings(metrics).get(0));
        putJson(results.json(), metrics, groups);
        Table scores = MetricColumns.ALL.table(List.of(metrics));
        results.save("scores", byMeasure(scores));
        results.save("maps", groups.coordinateTable());
        results.page()
                .heading("People held out")
                .table(results.print(scores))
                .plots(List.of(
                        HeatMap.confusion(
                                "Recordings by true condition (rows) and predicted condition (columns).",
                                design.conditions(),
                                metrics.confusion()),
                        rocPlot(metrics)))
                .heading("Group maps")
                .paragraph("Correlations over time between the log energies of "
                        + groups.basis().size()
                        + " components, in windows of 4 s. This basis is learnt from every recording, and the classifier never sees it."
                        + " Neighbouring bands overlap, so one strong rhythm makes several correlate.")
                .plots(groups.figures())
                .heading("Largest differences")
                .paragraph("Some pairs differ by chance alone; none is tested singly.")
                .table(results.save("correlations", groups.pairTable()).firstRows(PAIRS_SHOWN))
                .heading("Recordings")
                .table(results.save("recordings", predictions()));
        return results;
    }

    /** Turns the one row of scores into a row for each measure. */
    private static Table byMeasure(Table scores) {
        Table table = Table.of(1, "measure", "held_out");
        IntStream.range(0, scores.header().size())
                .forEach(c -> table.add(
                        scores.csvHeader().get(c), scores.rows().get(0).get(c)));
        return table;
    }

    private List<String> findings(ClassificationMetrics metrics) {
        return List.of(
                StudyResults.format(
                        "%s: p = %.4f for the AUC, against %d shuffles of the conditions.",
                        pValue <= SIGNIFICANCE_LEVEL
                                ? "The conditions differ"
                                : "No difference between the conditions was found",
                        pValue,
                        settings.shuffles()),
                StudyResults.format(
                        "With each person held out, %d of %d recordings were classified correctly, and the area under the ROC curve (AUC) is %.2f.",
                        Math.round(metrics.accuracy() * recordings.size()), recordings.size(), metrics.auc()));
    }

    private String methods() {
        return StudyResults.format(
                "%s was filtered to 0.5-44 Hz, resampled to 128 Hz, and split into Daubechies-4 wavelet packets of up to %d levels, in windows of 4 s that advance by 1 s. Each recording is described by the correlations between its components' log energies. The %d people were divided into %d folds. Each fold learnt its basis, up to %d principal components and its ridge logistic regressions from the other folds alone. The p-value is the share of shuffles, the true labels included, whose held-out AUC is at least the real one.",
                settings.channel(), settings.depth(), design.people().size(), folds.size(), settings.components());
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (pValue > SIGNIFICANCE_LEVEL && design.people().size() < MIN_PEOPLE_FOR_SIGNIFICANCE) {
            notes.add(design.people().size()
                    + " people are too few: this test can miss even a large difference. Add people.");
        }
        int skipped =
                recordings.stream().mapToInt(PacketActivity::skippedWindows).sum();
        if (skipped > 0) {
            notes.add(skipped + " windows are left out for a gap, a flat second or a value that is not a number.");
        }
        notes.add("This compares groups for research, and diagnoses nothing.");
        return notes;
    }

    private Plot rocPlot(ClassificationMetrics metrics) {
        Plot plot = Plot.roc("ROC of each condition against the rest.");
        for (int c = 0; c < design.conditions().size(); c++) {
            plot.rocCurve(c, metrics.roc(c), design.conditions().get(c));
        }
        return plot;
    }

    private Table predictions() {
        Table table = Table.of(4, "file", "person", "condition", "predicted", "probability", "windows", "skipped");
        for (int i = 0; i < recordings.size(); i++) {
            CohortTable.Entry entry = design.entries().get(i);
            int predicted = ClassificationMetrics.predictedClass(probabilities[i]);
            table.add(
                    entry.file().toString(),
                    entry.person(),
                    entry.condition(),
                    design.conditions().get(predicted),
                    Table.formatNumber(probabilities[i][predicted], 3),
                    String.valueOf(recordings.get(i).windowCount()),
                    String.valueOf(recordings.get(i).skippedWindows()));
        }
        return table.withHeadings(
                List.of("File", "Person", "Condition", "Predicted"),
                Stream.of("Its probability", "Windows used", "Windows left out"));
    }

    private void putJson(ObjectNode json, ClassificationMetrics metrics, GroupMaps groups) {
        ObjectMapper mapper = new ObjectMapper();

        json.set("settings", mapper.valueToTree(settings));
        json.set("conditions", mapper.valueToTree(design.conditions()));
        MetricColumns.ALL.put(metrics, json);
        json.put("p_value", pValue).put("difference_found", pValue <= SIGNIFICANCE_LEVEL);
        json.set("confusion", mapper.valueToTree(metrics.confusion()));
        json.set("bands_hz", mapper.valueToTree(bandEdgesHz(groups.basis())));
        ArrayNode conditions = json.putArray("groups");
        for (int c = 0; c < design.conditions().size(); c++) {
            ObjectNode group = conditions
                    .addObject()
                    .put("condition", design.conditions().get(c))
                    .put("people", design.peopleIn(c).size());
            ClassificationMetrics.Roc roc = metrics.roc(c);
            group.set("false_positive_rates", mapper.valueToTree(roc.falsePositiveRates()));
            group.set("true_positive_rates", mapper.valueToTree(roc.truePositiveRates()));
            group.set("correlations", mapper.valueToTree(groups.means().get(c)));
            group.set("map", mapper.valueToTree(groups.maps().get(c)));
        }
        ArrayNode foldNodes = json.putArray("folds");
        for (ConnectivityFold fold : folds) {
            ObjectNode node = foldNodes.addObject().put("principal_components", fold.scores()[0].length);
            node.set(
                    "held_out",
                    mapper.valueToTree(fold.heldOut().stream()
                            .map(i -> design.entries().get(i).person())
                            .distinct()
                            .toList()));
            node.set("bands_hz", mapper.valueToTree(bandEdgesHz(fold.basis())));
        }
        ArrayNode files = json.putArray("recordings");
        for (int i = 0; i < recordings.size(); i++) {
            CohortTable.Entry entry = design.entries().get(i);
            ObjectNode file = files.addObject()
                    .put("file", entry.file().toString())
                    .put("person", entry.person())
                    .put("condition", entry.condition())
                    .put("windows", recordings.get(i).windowCount())
                    .put("skipped", recordings.get(i).skippedWindows());
            file.set("probabilities", mapper.valueToTree(probabilities[i]));
        }
    }

    private static List<List<Double>> bandEdgesHz(List<Integer> basis) {
        return basis.stream()
                .map(node -> List.of(PacketActivity.fromHz(node), PacketActivity.toHz(node)))
                .toList();
    }
}
