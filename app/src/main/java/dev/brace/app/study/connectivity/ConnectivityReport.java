package dev.brace.app.study.connectivity;

import dev.brace.app.report.HeatMap;
import dev.brace.app.report.HtmlPage;
import dev.brace.app.report.Plot;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.connectivity.PacketActivity;
import dev.brace.io.format.csv.CohortTable;
import dev.brace.model.study.state.ClassificationMetrics;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The study as JSON, tables and a page.
 *
 * @param probabilities each recording's, when it was held out
 */
record ConnectivityReport(
        ConnectivitySettings settings,
        StudyDesign design,
        List<PacketActivity> recordings,
        List<ConnectivityFold> folds,
        double[][] probabilities,
        double pValue) {
    private static final double SIGNIFICANT = 0.05;
    private static final int PAIRS_SHOWN = 10;
    /** Fewer, each in two conditions, cannot be shuffled in enough ways to reach significance. */
    private static final int FEW_PEOPLE = 6;

    StudyResults results() {
        ClassificationMetrics performance = ClassificationMetrics.of(design.classes(), probabilities);
        GroupMaps groups = GroupMaps.of(design, recordings);
        Table scores = Table.of(1, "measure", "held_out");
        performance.figures().forEach((name, value) -> scores.add(name, Table.number(value, 3)));
        Table pairs = groups.pairs();
        Table predictions = predictions();

        HtmlPage page = new HtmlPage("Connectivity within " + settings.channel());
        notes().forEach(page::paragraph);
        page.heading("People held out")
                .paragraph(design.people().size() + " people in " + folds.size()
                        + " folds. Each fold learns its wavelet-packet basis, up to " + settings.components()
                        + " principal components and its logistic regressions from the other folds alone.")
                .table(scores)
                .plots(List.of(
                        HeatMap.confusion(
                                "Recordings by true condition (rows) and predicted condition (columns).",
                                design.conditions(),
                                performance.confusion()),
                        roc(performance)))
                .heading("Group maps")
                .paragraph("Correlations over time between the log energies of "
                        + groups.basis().size()
                        + " components, in windows of 4 s. This basis is learnt from every recording, and the classifier never sees it."
                        + " Neighbouring bands overlap, so one strong rhythm makes several correlate.")
                .plots(groups.figures())
                .heading("Largest differences")
                .paragraph("Some pairs differ by chance alone; none is tested singly.")
                .table(pairs.first(PAIRS_SHOWN))
                .heading("Recordings")
                .table(predictions);
        return new StudyResults(
                json(performance, groups),
                Map.of("scores", scores, "correlations", pairs, "maps", groups.places(), "recordings", predictions),
                page,
                List.of(scores),
                notes());
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add((pValue <= SIGNIFICANT ? "The conditions differ" : "No difference between the conditions was found")
                + ": p = " + Table.number(pValue, 4) + " for the AUC, against " + settings.shuffles()
                + " shuffles of the conditions.");
        if (pValue > SIGNIFICANT && design.people().size() < FEW_PEOPLE) {
            notes.add(design.people().size()
                    + " people are too few: this test can miss even a large difference. Add people.");
        }
        int skipped = recordings.stream().mapToInt(PacketActivity::skipped).sum();
        if (skipped > 0) {
            notes.add(skipped + " windows are left out for a gap, a flat second or a value that is not a number.");
        }
        notes.add("This compares groups for research, and diagnoses nothing.");
        return notes;
    }

    private Plot roc(ClassificationMetrics performance) {
        Plot plot = Plot.roc("ROC of each condition against the rest.");
        for (int c = 0; c < design.conditions().size(); c++) {
            ClassificationMetrics.Roc roc = performance.roc(c);
            plot.line(Plot.series(c), roc.falsePositiveRates(), roc.truePositiveRates())
                    .legend(Plot.series(c), design.conditions().get(c));
        }
        return plot;
    }

    private Table predictions() {
        Table table = Table.of(4, "file", "person", "condition", "predicted", "probability", "windows", "skipped");
        for (int i = 0; i < recordings.size(); i++) {
            CohortTable.Entry entry = design.entries().get(i);
            int predicted = ClassificationMetrics.predicted(probabilities[i]);
            table.add(
                    entry.file().toString(),
                    entry.person(),
                    entry.condition(),
                    design.conditions().get(predicted),
                    Table.number(probabilities[i][predicted], 3),
                    String.valueOf(recordings.get(i).windows()),
                    String.valueOf(recordings.get(i).skipped()));
        }
        return table;
    }

    private ObjectNode json(ClassificationMetrics performance, GroupMaps groups) {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode json = mapper.createObjectNode();
        json.set("settings", mapper.valueToTree(settings));
        json.set("conditions", mapper.valueToTree(design.conditions()));
        performance.figures().forEach(json::put);
        json.put("p_value", pValue).put("difference_found", pValue <= SIGNIFICANT);
        json.set("confusion", mapper.valueToTree(performance.confusion()));
        json.set("bands_hz", mapper.valueToTree(edgesHz(groups.basis())));
        ArrayNode conditions = json.putArray("groups");
        for (int c = 0; c < design.conditions().size(); c++) {
            ObjectNode group = conditions
                    .addObject()
                    .put("condition", design.conditions().get(c))
                    .put("people", design.peopleIn(c).size());
            ClassificationMetrics.Roc roc = performance.roc(c);
            group.set("false_positive_rates", mapper.valueToTree(roc.falsePositiveRates()));
            group.set("true_positive_rates", mapper.valueToTree(roc.truePositiveRates()));
            group.set("correlations", mapper.valueToTree(groups.means().get(c)));
            group.set("map", mapper.valueToTree(groups.maps().get(c)));
        }
        ArrayNode held = json.putArray("folds");
        for (ConnectivityFold fold : folds) {
            ObjectNode node = held.addObject().put("principal_components", fold.scores()[0].length);
            node.set(
                    "held_out",
                    mapper.valueToTree(fold.heldOut().stream()
                            .map(i -> design.entries().get(i).person())
                            .distinct()
                            .toList()));
            node.set("bands_hz", mapper.valueToTree(edgesHz(fold.basis())));
        }
        ArrayNode files = json.putArray("recordings");
        for (int i = 0; i < recordings.size(); i++) {
            CohortTable.Entry entry = design.entries().get(i);
            ObjectNode file = files.addObject()
                    .put("file", entry.file().toString())
                    .put("person", entry.person())
                    .put("condition", entry.condition())
                    .put("windows", recordings.get(i).windows())
                    .put("skipped", recordings.get(i).skipped());
            file.set("probabilities", mapper.valueToTree(probabilities[i]));
        }
        json.set("notes", mapper.valueToTree(notes()));
        return json;
    }

    private static List<List<Double>> edgesHz(List<Integer> basis) {
        return basis.stream()
                .map(node -> List.of(PacketActivity.fromHz(node), PacketActivity.toHz(node)))
                .toList();
    }
}
