package dev.brace.app.study.classify;

import dev.brace.app.report.Table;
import dev.brace.model.study.state.ClassificationMetrics;
import dev.brace.model.study.state.ClassifierKind;
import dev.brace.model.study.state.CrossValidation;
import dev.brace.model.study.state.LabelledSegment;

import dev.brace.model.study.state.CrossValidation.Prediction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's figures, as tables. A classifier is known by its place in the settings. */
record ClassifyTables(
        ClassifySettings settings, List<String> classes, ExampleExtractor.Gathered gathered, CrossValidation.Outcome outcome) {
    private static final int DECIMALS = 3;

    List<String> classifiers() {
        return settings.classifiers().stream().map(ClassifierKind::id).toList();
    }

    List<String> persons() {
        return gathered.examples().stream().map(LabelledSegment::person).distinct().toList();
    }

    /** Each column of an example's features. */
    List<String> featureNames() {
        return gathered.channels().stream()
                // EDF files pad their labels with dots.
                .map(label -> label.replaceFirst("\\.+$", ""))
                .flatMap(channel -> settings.features().names().stream().map(name -> channel + "_" + name))
                .toList();
    }

    List<String> constantFeatures() {
        List<String> names = featureNames();
        List<LabelledSegment> all = gathered.examples();
        return IntStream.range(0, names.size())
                .filter(k ->
                        all.stream().allMatch(e -> e.features()[k] == all.get(0).features()[k]))
                .mapToObj(names::get)
                .toList();
    }

    long count(int label) {
        return gathered.examples().stream().filter(e -> e.label() == label).count();
    }

    /** The accuracy of always naming the largest class. */
    double chance() {
        return IntStream.range(0, classes.size()).mapToDouble(this::count).max().orElseThrow()
                / gathered.examples().size();
    }

    /** Over the test segments of all folds together. */
    ClassificationMetrics performance(int classifier) {
        return performance(classifier, outcome.predictions());
    }

    double accuracy(int classifier, String person) {
        return performance(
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
        Table table = Table.of(List.of("classifier"), performance(0).figures().keySet().stream());
        for (int k = 0; k < classifiers().size(); k++) {
            table.add(
                    List.of(classifiers().get(k)),
                    performance(k).figures().values().stream().mapToDouble(v -> v),
                    DECIMALS);
        }
        return table;
    }

    Table people() {
        Table table = Table.of(List.of("accuracy_of"), classifiers().stream());
        persons().forEach(person -> table.add(List.of(person), each().mapToDouble(k -> accuracy(k, person)), DECIMALS));
        if (persons().size() > 1) {
            table.add(List.of("(mean)"), each().mapToDouble(this::meanAccuracy), DECIMALS);
        }
        return table;
    }

    Table confusion() {
        Table table = Table.of(3, "classifier", "class", "predicted", "segments");
        each().forEach(k -> {
            int[][] counts = performance(k).confusion();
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
        each().forEach(k -> IntStream.range(0, classes.size()).forEach(c -> {
            ClassificationMetrics.Roc roc = performance(k).roc(c);
            for (int i = 0; i < roc.truePositiveRates().length; i++) {
                table.add(
                        classifiers().get(k),
                        classes.get(c),
                        exact(roc.falsePositiveRates()[i]),
                        exact(roc.truePositiveRates()[i]));
            }
        }));
        return table;
    }

    /** The features that any fold chose, the most often chosen first. */
    Table selection() {
        List<String> names = featureNames();
        Table table = Table.of(1, "feature", "folds");
        outcome.selections().stream()
                .flatMap(columns -> Arrays.stream(columns).boxed())
                .collect(Collectors.groupingBy(column -> column, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEach(times -> table.add(names.get(times.getKey()), String.valueOf(times.getValue())));
        return table;
    }

    Table predictions() {
        return bySegment(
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

    /** Unscaled, and with the true classes even where the study shuffled them. */
    Table features() {
        return bySegment(
                gathered.examples(),
                example -> example,
                featureNames().stream(),
                example -> Arrays.stream(example.features()).mapToObj(ClassifyTables::exact));
    }

    private <T> Table bySegment(
            List<T> items, Function<T, LabelledSegment> segment, Stream<String> names, Function<T, Stream<String>> cells) {
        List<String> header = Stream.concat(Stream.of("file", "person", "class", "from_s", "to_s"), names)
                .toList();
        return Table.lazy(header, 3, items.size(), row -> {
            LabelledSegment e = segment.apply(items.get(row));
            Stream<String> first = Stream.of(
                    e.file(), e.person(), classes.get(e.label()), Table.number(e.fromS(), 3), Table.number(e.toS(), 3));
            return Stream.concat(first, cells.apply(items.get(row))).toList();
        });
    }

    private IntStream each() {
        return IntStream.range(0, settings.classifiers().size());
    }

    private static ClassificationMetrics performance(int classifier, List<Prediction> predictions) {
        return ClassificationMetrics.of(
                predictions.stream().mapToInt(p -> p.example().label()).toArray(),
                predictions.stream().map(p -> p.probabilities().get(classifier)).toArray(double[][]::new));
    }

    private static String exact(double value) {
        return Float.toString((float) value);
    }
}
