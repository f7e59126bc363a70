package dev.brace.model.study.state;

import java.util.Arrays;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import libsvm.svm;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.classification.libsvm.LibSVMClassificationTrainer;
import org.tribuo.classification.libsvm.SVMClassificationType;
import org.tribuo.common.libsvm.KernelType;
import org.tribuo.common.libsvm.SVMParameters;
import org.tribuo.common.nearest.KNNModel;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.common.tree.RandomForestTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.math.neighbour.NeighboursQueryFactoryType;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Provides Tribuo's classifiers at their textbook settings, for rows of standardised features. */
final class TribuoClassifiers {
    private static final int TREES = 100;
    private static final int NEIGHBOURS = 5;
    /** Tribuo refuses a forest whose splits may see every feature. */
    private static final double MAX_FEATURE_FRACTION = 0.99;

    /** The logger is kept in a field, because a logger with no reference is garbage-collected and loses its level. */
    private static final Logger TRIBUO_LOGGER = Logger.getLogger("org.tribuo");

    static {
        TRIBUO_LOGGER.setLevel(Level.WARNING);
        svm.svm_set_print_string_function(progress -> {});
    }

    private TribuoClassifiers() {}

    static Trainer<Label> svm(int features, long seed) {
        SVMParameters<Label> parameters =
                new SVMParameters<>(new SVMClassificationType(SVMClassificationType.SVMMode.C_SVC), KernelType.RBF);
        parameters.setCost(1);
        parameters.setGamma(1.0 / features);
        parameters.setProbability();
        return new LibSVMClassificationTrainer(parameters, seed);
    }

    static Trainer<Label> forest(int features, long seed) {
        float featureFraction = (float) Math.min(MAX_FEATURE_FRACTION, 1 / Math.sqrt(features));
        return new RandomForestTrainer<>(
                new CARTClassificationTrainer(Integer.MAX_VALUE, 1, 0, featureFraction, new GiniIndex(), seed),
                new VotingCombiner(),
                TREES,
                seed);
    }

    static Trainer<Label> nearestNeighbours() {
        return new KNNTrainer<>(
                NEIGHBOURS,
                new L2Distance(),
                1,
                new VotingCombiner(),
                KNNModel.Backend.INNERTHREADPOOL,
                NeighboursQueryFactoryType.BRUTE_FORCE);
    }

    /** Trains a classifier, and returns each test row's probability of each class. */
    static double[][] trainAndPredict(
            Trainer<Label> trainer, float[][] train, int[] labels, int classes, float[][] test) {
        LabelFactory factory = new LabelFactory();
        MutableDataset<Label> data = new MutableDataset<>(new SimpleDataSourceProvenance("segments", factory), factory);
        for (int i = 0; i < train.length; i++) {
            data.add(example(new Label(String.valueOf(labels[i])), train[i]));
        }
        Model<Label> model = trainer.train(data);
        return Arrays.stream(test)
                .map(row ->
                        model.predict(example(LabelFactory.UNKNOWN_LABEL, row)).getOutputScores())
                .map(scores -> IntStream.range(0, classes)
                        .mapToObj(c -> scores.get(String.valueOf(c)))
                        .mapToDouble(score -> score == null ? 0 : score.getScore())
                        .toArray())
                .toArray(double[][]::new);
    }

    private static ArrayExample<Label> example(Label label, float[] row) {
        return new ArrayExample<>(
                label,
                IntStream.range(0, row.length).mapToObj(String::valueOf).toArray(String[]::new),
                IntStream.range(0, row.length).mapToDouble(k -> row[k]).toArray());
    }
}
