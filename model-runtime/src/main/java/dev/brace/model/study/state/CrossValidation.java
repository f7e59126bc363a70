package dev.brace.model.study.state;

import dev.brace.model.study.boost.BoostingSettings;
import dev.brace.model.study.boost.XgboostClassifier;
import dev.brace.model.training.ParallelJobs;
import dev.brace.model.training.dl4j.SequenceNetwork;
import dev.brace.model.training.settings.Progress;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Tests classifiers side by side on the same folds. Selection and scaling see a fold's training examples alone.
 *
 * @param selected how many features to keep
 * @param epochs how often a network sees each training example
 */
public record CrossValidation(
        List<String> classes, List<ClassifierKind> classifiers, FoldSplitter folds, int selected, int epochs, long seed) {
    private static final BoostingSettings GROWTH = new BoostingSettings(3, 100, 0.1);
    /** Roughly how many times longer a network takes than another classifier, for the progress bar. */
    private static final int NETWORK_COST = 20;

    /**
     * A test example, and what was made of it.
     *
     * @param probabilities by classifier, in the order given, and then by class
     */
    public record Prediction(LabelledSegment example, int fold, List<double[]> probabilities) {}

    /**
     * Every example's prediction, and each fold's selection.
     *
     * @param selections for each fold, the columns of the features that it chose
     */
    public record Outcome(List<Prediction> predictions, List<int[]> selections) {}

    private record Tested(int[] selection, List<double[][]> byClassifier) {}

    /** The examples come by recording, and in order of time. */
    public Outcome run(List<LabelledSegment> examples, Progress progress) {
        List<FoldSplitter.Fold> all = folds.of(examples, classes);
        List<Tested> tested = ParallelJobs.run(all.stream()
                .<Supplier<Tested>>map(fold -> () -> test(fold, progress.part(1.0 / all.size())))
                .toList());
        List<Prediction> predictions = new ArrayList<>();
        for (int f = 0; f < all.size(); f++) {
            List<LabelledSegment> test = all.get(f).test();
            for (int i = 0; i < test.size(); i++) {
                int row = i;
                predictions.add(new Prediction(
                        test.get(i),
                        f,
                        tested.get(f).byClassifier.stream()
                                .map(rows -> rows[row])
                                .toList()));
            }
        }
        return new Outcome(predictions, tested.stream().map(Tested::selection).toList());
    }

    private Tested test(FoldSplitter.Fold fold, Progress progress) {
        SelectedFeatureScaler reduction = SelectedFeatureScaler.fit(fold.train(), selected);
        float[][] train = reduction.rows(fold.train());
        float[][] test = reduction.rows(fold.test());
        int[] labels = LabelledSegment.labels(fold.train());
        int width = reduction.columns().length;
        int count = classes.size();
        double whole = classifiers.stream().mapToInt(CrossValidation::cost).sum();
        List<double[][]> results = new ArrayList<>();
        for (ClassifierKind classifier : classifiers) {
            Progress own = progress.part(cost(classifier) / whole);
            results.add(
                    switch (classifier) {
                        case SVM -> TribuoClassifiers.probabilities(TribuoClassifiers.svm(width, seed), train, labels, count, test);
                        case FOREST -> TribuoClassifiers.probabilities(TribuoClassifiers.forest(width, seed), train, labels, count, test);
                        case KNN -> TribuoClassifiers.probabilities(TribuoClassifiers.nearestNeighbours(), train, labels, count, test);
                        case XGBOOST -> {
                            try (XgboostClassifier boosted = boost(train, labels)) {
                                yield boosted.probabilities(test);
                            }
                        }
                        case LSTM -> SequenceNetworkTrainer.probabilities(SequenceNetwork.Design.STACKED_LSTM, fold, this, own);
                        case CHRONONET -> SequenceNetworkTrainer.probabilities(SequenceNetwork.Design.CHRONONET, fold, this, own);
                    });
            own.advance(classifier.isNetwork() ? 0 : 1);
        }
        return new Tested(reduction.columns(), results);
    }

    XgboostClassifier boost(float[][] rows, int[] labels) {
        return XgboostClassifier.fit(rows, labels, classes.size(), GROWTH);
    }

    private static int cost(ClassifierKind classifier) {
        return classifier.isNetwork() ? NETWORK_COST : 1;
    }
}
