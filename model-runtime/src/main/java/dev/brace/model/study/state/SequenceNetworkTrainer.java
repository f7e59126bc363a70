package dev.brace.model.study.state;

import dev.brace.model.training.dl4j.OptimiserSettings;
import dev.brace.model.training.dl4j.SequenceNetwork;
import dev.brace.model.training.settings.Progress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains a network on one fold's segments, each channel scaled by its size in the training ones. */
final class SequenceNetworkTrainer {
    private static final int UNITS = 32;
    private static final int BATCH = 32;
    private static final double LEARNING_RATE = 0.003;
    private static final double DROPOUT = 0.25;

    private SequenceNetworkTrainer() {}

    /** Each test example's probability of each class. */
    static double[][] probabilities(
            SequenceNetwork.Design design, FoldSplitter.Fold fold, CrossValidation plan, Progress progress) {
        double[] sizes = sizes(fold.train());
        List<LabelledSegment> order = new ArrayList<>(fold.train());
        Random random = new Random(plan.seed());
        OptimiserSettings optimiser = new OptimiserSettings(LEARNING_RATE, DROPOUT, plan.seed());
        try (SequenceNetwork network =
                new SequenceNetwork(design, sizes.length, UNITS, plan.classes().size(), optimiser)) {
            for (int epoch = 0; epoch < plan.epochs(); epoch++) {
                Collections.shuffle(order, random);
                batches(order).forEach(batch -> network.fit(scaled(batch, sizes), LabelledSegment.labels(batch)));
                progress.advance(1.0 / plan.epochs());
            }
            return batches(fold.test())
                    .flatMap(batch -> Arrays.stream(network.probabilities(scaled(batch, sizes))))
                    .toArray(double[][]::new);
        }
    }

    /** Of even size, as a last one of a few examples would jolt the weights. */
    private static Stream<List<LabelledSegment>> batches(List<LabelledSegment> examples) {
        int size = examples.size();
        int count = (size + BATCH - 1) / BATCH;
        return IntStream.range(0, count).mapToObj(b -> examples.subList(b * size / count, (b + 1) * size / count));
    }

    /** Each channel's root mean square. */
    private static double[] sizes(List<LabelledSegment> train) {
        double[] squares = new double[train.get(0).waves().length];
        for (LabelledSegment example : train) {
            for (int c = 0; c < squares.length; c++) {
                for (float value : example.waves()[c]) {
                    squares[c] += (double) value * value / example.waves()[c].length / train.size();
                }
            }
        }
        return Arrays.stream(squares)
                .map(mean -> mean > 0 ? Math.sqrt(mean) : 1)
                .toArray();
    }

    private static List<float[][]> scaled(List<LabelledSegment> batch, double[] sizes) {
        List<float[][]> all = new ArrayList<>();
        for (LabelledSegment example : batch) {
            float[][] waves = new float[sizes.length][example.waves()[0].length];
            for (int c = 0; c < waves.length; c++) {
                for (int i = 0; i < waves[c].length; i++) {
                    waves[c][i] = SelectedFeatureScaler.bounded(example.waves()[c][i] / sizes[c]);
                }
            }
            all.add(waves);
        }
        return all;
    }
}
