package dev.brace.model.study.sway;

import dev.brace.model.detector.rule.SwayMeasure;
import dev.brace.model.study.boost.XgboostClassifier;
import dev.brace.model.training.metrics.WindowMetrics;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Measures how well sway tells N1 epochs from others, leaving one person out at a time.
 *
 * @param folds one for each person and repeat
 */
public record SwayCrossValidation(List<SwayMeasure> measures, List<Fold> folds) {
    /** A person takes part only with this many epochs of each class. */
    public static final int MIN_EPOCHS = 10;

    /**
     * The results for one person who was left out.
     *
     * @param windows the metrics on all of that person's epochs
     * @param shap each measure's mean absolute SHAP value, on equally many of that person's epochs of each class
     */
    public record Fold(String person, WindowMetrics windows, double[] shap) {}

    /** Returns the epochs of the people who have enough of both classes. */
    public static List<SwayEpoch> usable(List<SwayEpoch> epochs) {
        Map<String, Long> n1s = count(epochs, true);
        Map<String, Long> others = count(epochs, false);
        return epochs.stream()
                .filter(e ->
                        Math.min(n1s.getOrDefault(e.person(), 0L), others.getOrDefault(e.person(), 0L)) >= MIN_EPOCHS)
                .toList();
    }

    public static List<String> people(List<SwayEpoch> epochs) {
        return epochs.stream().map(SwayEpoch::person).distinct().toList();
    }

    /** The epochs must be the {@link #usable} ones of at least two people. */
    public static SwayCrossValidation of(
            List<SwayEpoch> epochs, List<SwayMeasure> measures, GridSearch search, Progress progress) {
        List<String> people = people(epochs);
        List<Supplier<Fold>> jobs = new ArrayList<>();
        for (String person : people) {
            Map<Boolean, List<SwayEpoch>> own = epochs.stream()
                    .collect(Collectors.partitioningBy(e -> e.person().equals(person)));
            List<SwayEpoch> heldOut = Objects.requireNonNull(own.get(true));
            IntStream.range(0, search.repeats())
                    .forEach(repeat -> jobs.add(() -> {
                        try (XgboostClassifier boosted =
                                search.fit(Objects.requireNonNull(own.get(false)), measures, repeat)) {
                            progress.advance(1.0 / people.size() / search.repeats());
                            return new Fold(
                                    person,
                                    GridSearch.evaluate(boosted.exportTrees(), heldOut, measures),
                                    boosted.shapImportance(SwayEpoch.rows(
                                            GridSearch.balanced(heldOut, new Random(repeat)), measures)));
                        }
                    }));
        }
        return new SwayCrossValidation(
                measures, jobs.parallelStream().map(Supplier::get).toList());
    }

    public List<String> people() {
        return folds.stream().map(Fold::person).distinct().toList();
    }

    public SwayCrossValidation forPerson(String person) {
        return new SwayCrossValidation(
                measures,
                folds.stream().filter(fold -> fold.person.equals(person)).toList());
    }

    /** Returns the balanced accuracy. */
    public double accuracy() {
        return (sensitivity() + specificity()) / 2;
    }

    public double sensitivity() {
        return mean(fold -> fold.windows.recall());
    }

    public double specificity() {
        return mean(fold -> fold.windows.specificity());
    }

    public double auc() {
        return mean(fold -> fold.windows.auc());
    }

    /** Returns the AUC that guessing exceeds about once in a hundred times, from the variance of the rank sum. */
    public double chanceAuc() {
        double variance = mean(fold -> {
            double n1s = (double) (fold.windows.truePositives() + fold.windows.falseNegatives());
            double others = (double) (fold.windows.trueNegatives() + fold.windows.falsePositives());
            return (n1s + others + 1) / (12 * n1s * others);
        });
        return 0.5 + 2.33 * Math.sqrt(variance / people().size());
    }

    public double shap(SwayMeasure measure) {
        return mean(fold -> fold.shap[measures.indexOf(measure)]);
    }

    /** Returns the measures in order of their SHAP values, largest first. */
    public List<SwayMeasure> ranking() {
        return measures.stream()
                .sorted(Comparator.comparingDouble(measure -> -shap(measure)))
                .toList();
    }

    private double mean(ToDoubleFunction<Fold> figure) {
        return folds.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static Map<String, Long> count(List<SwayEpoch> epochs, boolean n1) {
        return epochs.stream()
                .filter(epoch -> epoch.n1() == n1)
                .collect(Collectors.groupingBy(SwayEpoch::person, Collectors.counting()));
    }
}
