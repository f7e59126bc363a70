package dev.brace.app.study.classify;

import dev.brace.app.report.MetricColumns;
import dev.brace.app.report.ResultColumns;
import dev.brace.app.report.Table;
import dev.brace.model.study.state.ClassificationMetrics;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.CrossValidation;
import dev.brace.model.study.state.CrossValidation.Prediction;
import dev.brace.model.study.state.LabelledSegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the tables of a classification study. A classifier is identified by its index in the settings. */
record ClassifyTables(
        ClassifySettings settings,
        List<String> classes,
        ExampleExtractor.ExtractedExamples extracted,
        CrossValidation.Outcome outcome) {
    private static final int DECIMALS = 3;

    List<String> classifiers() {
        return settings.classifiers().stream().map(ClassifierKind::id).toList();
    }

    List<String> persons() {
        return extracted.examples().stream()
                .map(LabelledSegment::person)
                .distinct()
                .toList();
    }

    /** Returns the name of each column of an example's features. */
    List<String> featureNames() {
        return extracted.channels().stream()
                // EDF files pad their labels with dots.
                .map(label -> label.replaceFirst("\\.+$", ""))
                .flatMap(channel -> settings.features().names().stream().map(name -> channel + "_" + name))
                .toList();
    }

    List<String> constantFeatures() {
        List<String> names = featureNames();
        List<LabelledSegment> all = extracted.examples();
        return IntStream.range(0, names.size())
                .filter(k ->
                        all.stream().allMatch(e -> e.features()[k] == all.get(0).features()[k]))
                .mapToObj(names::get)
                .toList();
    }

    long segmentCount(int label) {
        return extracted.examples().stream().filter(e -> e.label() == label).count();
    }

    /** Returns the accuracy of always predicting the largest class. */
    double chanceAccuracy() {
        return IntStream.range(0, classes.size())
                        .mapToDouble(this::segmentCount)
                        .max()
                        .orElseThrow()
                / extracted.examples().size();
    }

    /** Returns a classifier's metrics over the test segments of all folds together. */
    ClassificationMetrics metrics(int classifier) {
        return metrics(classifier, outcome.predictions());
    }

    double accuracy(int classifier, String person) {
        return metrics(
                        classifier,
                        outcome.predictions().stream()
                                .filter(p -> p.example().person().equals(person))
                                .toList())
                .accuracy();
    }

    double meanAccuracy(int classifier) {
        return persons().stream()
                .mapToDouble(person -> accuracy(classifier, person))
                .average()
                .orElseThrow();
    }

    Table scores() {
        return new ResultColumns<Integer>()
                .text("classifier", "Classifier", classifiers()::get)
                .numbersOf(MetricColumns.ALL, this::metrics)
                .table(classifierIndices().boxed().toList());
    }

    Table accuracyByPerson() {
        Table table = Table.of(List.of("accuracy_of"), classifiers().stream());
        persons()
                .forEach(person -> table.add(
                        List.of(person), classifierIndices().mapToDouble(k -> accuracy(k, person)), DECIMALS));
        if (persons().size() > 1) {
            table.add(List.of("(mean)"), classifierIndices().mapToDouble(this::meanAccuracy), DECIMALS);
        }
        return table.withHeadings(List.of("Person"), classifiers().stream().map(id -> "Accuracy of " + id));
    }

    Table confusion() {
        Table table = Table.of(3, "classifier", "class", "predicted", "segments");
        classifierIndices().forEach(k -> {
            int[][] counts = metrics(k).confusion();
            for (int c = 0; c < counts.length; c++) {
                for (int p = 0; p < counts.length; p++) {
                    table.add(classifiers().get(k), classes.get(c), classes.get(p), String.valueOf(counts[c][p]));
                }
            }
        });
        return table;
    }

    Table roc() {
        Table table = Table.of(2, "classifier", "class", "false_positive_rate", "true_positive_rate");
        classifierIndices()
                .forEach(k -> IntStream.range(0, classes.size()).forEach(c -> {
                    ClassificationMetrics.Roc roc = metrics(k).roc(c);
                    for (int i = 0; i < roc.truePositiveRates().length; i++) {
                        table.add(
                                classifiers().get(k),
                                classes.get(c),
                                formatAsFloat(roc.falsePositiveRates()[i]),
                                formatAsFloat(roc.truePositiveRates()[i]));
                    }
                }));
        return table;
    }

    /** Lists the features that any fold selected, with the most often selected first. */
    Table selectedFeatures() {
        List<String> names = featureNames();
        Table table = Table.of(1, "feature", "folds");
        outcome.selections().stream()
                .flatMap(columns -> Arrays.stream(columns).boxed())
                .collect(Collectors.groupingBy(column -> column, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEach(times -> table.add(names.get(times.getKey()), String.valueOf(times.getValue())));
        return table.withHeadings(List.of("Channel and feature"), Stream.of("Folds that selected it"));
    }

    Table predictions() {
        return tableBySegment(
                outcome.predictions(),
                Prediction::example,
                Stream.concat(
                        Stream.of("fold"),
                        classifiers().stream().flatMap(id -> classes.stream().map(name -> id + "_" + name))),
                p -> Stream.concat(
                        Stream.of(String.valueOf(p.fold() + 1)),
                        p.probabilities().stream()
                                .flatMapToDouble(Arrays::stream)
                                .mapToObj(Double::toString)));
    }

    /**
     * Lists every segment's features as its fold tested them, unscaled. The classes are the true ones, even if the
     * study shuffled them.
     */
    Table features() {
        Map<LabelledSegment.Place, double[]> tested = new HashMap<>();
        outcome.predictions()
                .forEach(p -> tested.put(p.example().place(), p.example().features()));
        return tableBySegment(
                extracted.examples(),
                example -> example,
                featureNames().stream(),
                example -> Arrays.stream(Objects.requireNonNull(tested.get(example.place())))
                        .mapToObj(ClassifyTables::formatAsFloat));
    }

    private <T> Table tableBySegment(
            List<T> items,
            Function<T, LabelledSegment> segment,
            Stream<String> names,
            Function<T, Stream<String>> cells) {
        List<String> header = Stream.concat(Stream.of("file", "person", "class", "from_s", "to_s"), names)
                .toList();
        return Table.lazy(header, 3, items.size(), row -> {
            LabelledSegment e = segment.apply(items.get(row));
            Stream<String> first = Stream.of(
                    e.file(),
                    e.person(),
                    classes.get(e.label()),
                    Table.formatNumber(e.fromS(), 3),
                    Table.formatNumber(e.toS(), 3));
            return Stream.concat(first, cells.apply(items.get(row))).toList();
        });
    }

    private IntStream classifierIndices() {
        return IntStream.range(0, settings.classifiers().size());
    }

    private static ClassificationMetrics metrics(int classifier, List<Prediction> predictions) {
        return ClassificationMetrics.of(
                predictions.stream().mapToInt(p -> p.example().label()).toArray(),
                predictions.stream().map(p -> p.probabilities().get(classifier)).toArray(double[][]::new));
    }

    private static String formatAsFloat(double value) {
        return Float.toString((float) value);
    }
}
