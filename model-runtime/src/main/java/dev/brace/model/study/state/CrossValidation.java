package dev.brace.model.study.state;

import dev.brace.dsp.features.FeatureExtractor;
import dev.brace.model.detector.rule.GaitStabilityModel;
import dev.brace.model.inference.trees.SelectedFeatureScaler;
import dev.brace.model.study.boost.BoostingSettings;
import dev.brace.model.study.boost.XgboostClassifier;
import dev.brace.model.training.ParallelJobs;
import dev.brace.model.training.dl4j.SequenceNetwork;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Tests several classifiers on the same folds. Feature selection and scaling see only a fold's training examples.
 *
 * @param selected how many features to keep
 * @param epochs how often a network sees each training example
 */
public record CrossValidation(
        List<String> classes,
        List<ClassifierKind> classifiers,
        FoldSplitter folds,
        int selected,
        int epochs,
        long seed) {
    private static final BoostingSettings BOOSTING = new BoostingSettings(3, 100, 0.1);
    /** A network takes roughly this many times longer than another classifier. The progress bar uses the ratio. */
    private static final int NETWORK_COST = 20;

    /**
     * Holds a test example and its out-of-fold predictions.
     *
     * @param probabilities by classifier, in the order given, and then by class
     */
    public record Prediction(LabelledSegment example, int fold, List<double[]> probabilities) {}

    /**
     * Holds every example's prediction, and each fold's feature selection.
     *
     * @param selections for each fold, the columns of the features that it chose
     */
    public record Outcome(List<Prediction> predictions, List<int[]> selections) {}

    private record FoldResult(List<LabelledSegment> test, int[] selection, List<double[][]> byClassifier) {}

    /**
     * Runs every fold.
     *
     * @param examples grouped by recording, and in time order
     * @param preparation changes a fold's examples by what it learns from that fold's training examples; it is called
     *     from several threads
     */
    public Outcome run(
            List<LabelledSegment> examples, UnaryOperator<FoldSplitter.Fold> preparation, Progress progress) {
        List<FoldSplitter.Fold> all = folds.split(examples, classes);
        List<FoldResult> foldResults = ParallelJobs.run(all.stream()
                .<Supplier<FoldResult>>map(
                        fold -> () -> testFold(preparation.apply(fold), progress.part(1.0 / all.size())))
                .toList());
        List<Prediction> predictions = new ArrayList<>();
        for (int f = 0; f < all.size(); f++) {
            List<LabelledSegment> test = foldResults.get(f).test;
            for (int i = 0; i < test.size(); i++) {
                int row = i;
                predictions.add(new Prediction(
                        test.get(i),
                        f,
                        foldResults.get(f).byClassifier.stream()
                                .map(rows -> rows[row])
                                .toList()));
            }
        }
        return new Outcome(
                predictions, foldResults.stream().map(FoldResult::selection).toList());
    }

    private FoldResult testFold(FoldSplitter.Fold fold, Progress progress) {
        double[][] trainRows = LabelledSegment.features(fold.train());
        int[] labels = LabelledSegment.labels(fold.train());
        SelectedFeatureScaler scaler = SelectedFeatureScaler.fit(trainRows, labels, selected);
        float[][] train = scaler.transformAll(trainRows);
        float[][] test = scaler.transformAll(LabelledSegment.features(fold.test()));
        int width = scaler.columns().length;
        int count = classes.size();
        double totalCost = classifiers.stream().mapToInt(CrossValidation::cost).sum();
        List<double[][]> results = new ArrayList<>();
        for (ClassifierKind classifier : classifiers) {
            Progress own = progress.part(cost(classifier) / totalCost);
            results.add(
                    switch (classifier) {
                        case SVM ->
                            TribuoClassifiers.trainAndPredict(
                                    TribuoClassifiers.svm(width, seed), train, labels, count, test);
                        case FOREST ->
                            TribuoClassifiers.trainAndPredict(
                                    TribuoClassifiers.forest(width, seed), train, labels, count, test);
                        case KNN ->
                            TribuoClassifiers.trainAndPredict(
                                    TribuoClassifiers.nearestNeighbours(), train, labels, count, test);
                        case XGBOOST -> {
                            try (XgboostClassifier boosted = fitXgboost(train, labels)) {
                                yield boosted.probabilities(test);
                            }
                        }
                        case LSTM ->
                            SequenceNetworkTrainer.trainAndPredict(
                                    SequenceNetwork.Design.STACKED_LSTM, fold, this, own);
                        case CHRONONET ->
                            SequenceNetworkTrainer.trainAndPredict(SequenceNetwork.Design.CHRONONET, fold, this, own);
                    });
            own.advance(classifier.isNetwork() ? 0 : 1);
        }
        return new FoldResult(fold.test(), scaler.columns(), results);
    }

    XgboostClassifier fitXgboost(float[][] rows, int[] labels) {
        return XgboostClassifier.fit(rows, labels, classes.size(), BOOSTING);
    }

    private static int cost(ClassifierKind classifier) {
        return classifier.isNetwork() ? NETWORK_COST : 1;
    }

    /** Fits the feature selection and XGBoost to all the strides. {@code unstable} names some of the classes. */
    public GaitStabilityModel fitGaitModel(
            List<LabelledSegment> cycles, List<String> channels, FeatureExtractor features, List<String> unstable) {
        double[][] rows = LabelledSegment.features(cycles);
        int[] labels = LabelledSegment.labels(cycles);
        SelectedFeatureScaler scaler = SelectedFeatureScaler.fit(rows, labels, selected);
        try (XgboostClassifier boosted = fitXgboost(scaler.transformAll(rows), labels)) {
            return GaitStabilityModel.of(channels, features, classes, unstable, scaler, boosted.exportTrees());
        }
    }
}
