package dev.brace.app.study.classify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brace.app.report.HeatMap;
import dev.brace.app.report.MetricColumns;
import dev.brace.app.report.Plot;
import dev.brace.app.report.StudyResults;
import dev.brace.app.report.Table;
import dev.brace.dsp.signal.Labels;
import dev.brace.model.study.state.ClassificationMetrics;
import dev.brace.model.study.state.FoldGrouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reports the classifiers side by side, as JSON, tables and an HTML page. */
record ClassifyReport(ClassifySettings settings, ClassifyTables tables) {
    private static final int FEATURES_SHOWN = 12;

    StudyResults results() {
        StudyResults results = new StudyResults(
                "Classifying states" + (settings.shuffled() ? ", with shuffled labels" : ""),
                findings(),
                notes(),
                methods());
        // Programs read the chance level from the first note.
        results.json().withArray("notes").insert(0, describeChance());
        putJson(results.json());
        results.save("confusion", tables.confusion());
        results.save("roc", tables.roc());
        results.save("predictions", tables.predictions());
        results.save("features", tables.features());
        results.page()
                .heading("All test segments together")
                .table(results.print(results.save("scores", tables.scores())))
                .paragraph("Precision, recall, F1 and AUC are means over the classes, each against the rest.")
                .heading("Each person")
                .table(results.print(results.save("people", tables.accuracyByPerson())))
                .heading("ROC curves")
                .plots(IntStream.range(
                                tables.classes().size() == 2 ? 1 : 0,
                                tables.classes().size())
                        .mapToObj(this::rocPlot)
                        .toList())
                .heading("Confusion matrices")
                .plots(IntStream.range(0, tables.classifiers().size())
                        .mapToObj(this::confusionMatrix)
                        .toList())
                .heading("The features most often selected, in "
                        + tables.outcome().selections().size() + " folds")
                .table(results.save("selection", tables.selectedFeatures()).firstRows(FEATURES_SHOWN));
        return results;
    }

    private List<String> findings() {
        List<Integer> ranked = IntStream.range(0, tables.classifiers().size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -tables.metrics(k).accuracy()))
                .toList();
        int best = ranked.get(0);
        List<String> findings = new ArrayList<>();
        findings.add(StudyResults.format(
                "Tested on %s, %s classified %.1f %% of segments correctly (area under the ROC curve %.2f).",
                settings.folds().grouping() == FoldGrouping.PERSON
                        ? "people it had not seen"
                        : "held-out blocks of each person's time",
                tables.classifiers().get(best),
                100 * tables.metrics(best).accuracy(),
                tables.metrics(best).auc()));
        if (ranked.size() > 1) {
            findings.add(StudyResults.format(
                    "It is the best of %d classifiers, which flatters it; the worst scored %.1f %%.",
                    ranked.size(),
                    100 * tables.metrics(ranked.get(ranked.size() - 1)).accuracy()));
        }
        findings.add(describeChance());
        return findings;
    }

    private String describeChance() {
        return "Segments: "
                + IntStream.range(0, tables.classes().size())
                        .mapToObj(c -> tables.segmentCount(c) + " of '"
                                + tables.classes().get(c) + "'")
                        .collect(Collectors.joining(", "))
                + ". Always naming the largest class would score " + Table.formatNumber(tables.chanceAccuracy(), 3)
                + ".";
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (settings.shuffled()) {
            notes.add("The labels were shuffled, so every classifier should be near chance.");
        }
        List<String> constant = tables.constantFeatures();
        if (!constant.isEmpty()) {
            notes.add("Constant features are never selected, and there are " + constant.size() + ": "
                    + ClassDefinitions.quotedList(constant) + ". A flat channel or a very short segment makes them.");
        }
        notes.addAll(tables.extracted().notes());
        return notes;
    }

    private String methods() {
        return "Segments are " + settings.segmentation().describe() + ", on "
                + tables.extracted().channels().size()
                + " channels at 1-70 Hz"
                + settings.ica()
                        .map(
                                ica -> ". Each fold fits " + id(ica)
                                        + " to its training segments alone, and removes the artefact components from all its segments")
                        .orElse("")
                + ". Each fold selects up to " + settings.selectedFeatureCount() + " of "
                + tables.featureNames().size()
                + " features (" + String.join(", ", featureSetIds())
                + ") on its training segments; a network reads the "
                + "segments themselves. "
                + (settings.folds().grouping() == FoldGrouping.PERSON
                        ? "Each person is tested on classifiers trained on the others."
                        : "Each person has classifiers of their own, tested on each of "
                                + settings.folds().blocks()
                                + " blocks of time and trained on the rest, less the block's neighbours. Where a class "
                                + "is one recording, whatever else differs between the recordings counts too.");
    }

    private List<String> featureSetIds() {
        return settings.features().sets().stream().map(ClassifyReport::id).toList();
    }

    private Plot rocPlot(int positive) {
        Plot plot = Plot.roc("'" + tables.classes().get(positive) + "' against the rest, with each curve's area.");
        for (int k = 0; k < tables.classifiers().size(); k++) {
            ClassificationMetrics.Roc roc = tables.metrics(k).roc(positive);
            plot.rocCurve(k, roc, tables.classifiers().get(k) + " " + Table.formatNumber(roc.area(), 2));
        }
        return plot;
    }

    private HeatMap confusionMatrix(int classifier) {
        return HeatMap.confusion(
                "Segments by true class (rows) and the prediction of "
                        + tables.classifiers().get(classifier) + " (columns).",
                tables.classes(),
                tables.metrics(classifier).confusion());
    }

    private void putJson(ObjectNode json) {
        json.put("segments", id(settings.segmentation().kind()))
                .put("ica", settings.ica().map(ClassifyReport::id).orElse(null))
                .put("features", tables.featureNames().size())
                .put("wavelet_depth", settings.features().waveletDepth())
                .put("selected", settings.selectedFeatureCount())
                .put("folds_by", id(settings.folds().grouping()))
                .put("folds", tables.outcome().selections().size())
                .put("epochs", settings.epochs())
                .put("shuffled", settings.shuffled())
                .put("seed", settings.seed())
                .put("chance", tables.chanceAccuracy());
        if (settings.segmentation().kind() != Segmentation.Kind.GAIT) {
            json.put("length_s", settings.segmentation().lengthS())
                    .put("from_s", settings.segmentation().fromS());
        }
        settings.segmentation().events().forEach(json.putArray("events")::add);
        featureSetIds().forEach(json.putArray("feature_sets")::add);
        tables.extracted().channels().forEach(json.putArray("channels")::add);
        ArrayNode classes = json.putArray("classes");
        for (int c = 0; c < tables.classes().size(); c++) {
            classes.addObject().put("name", tables.classes().get(c)).put("segments", tables.segmentCount(c));
        }
        ArrayNode classifiers = json.putArray("classifiers");
        IntStream.range(0, tables.classifiers().size()).forEach(k -> putScores(classifiers.addObject(), k));
    }

    private void putScores(ObjectNode node, int classifier) {
        ClassificationMetrics metrics = tables.metrics(classifier);
        node.put("name", tables.classifiers().get(classifier));
        MetricColumns.ALL.put(metrics, node);
        node.put("mean_accuracy", tables.meanAccuracy(classifier));
        ArrayNode rows = node.putArray("confusion");
        Arrays.stream(metrics.confusion()).forEach(row -> Arrays.stream(row).forEach(rows.addArray()::add));
        ArrayNode people = node.putArray("people");
        tables.persons()
                .forEach(person ->
                        people.addObject().put("person", person).put("accuracy", tables.accuracy(classifier, person)));
    }

    private static String id(Enum<?> choice) {
        return Labels.normalise(choice.name());
    }
}
