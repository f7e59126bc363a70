package dev.brace.model.study.state;

import dev.brace.model.inference.trees.SelectedFeatureScaler;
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

/** Trains a network on one fold's segments. Each channel is scaled by its RMS in the training segments. */
final class SequenceNetworkTrainer {
    private static final int UNITS = 32;
    private static final int BATCH_SIZE = 32;
    private static final double LEARNING_RATE = 0.003;
    private static final double DROPOUT = 0.25;

    private SequenceNetworkTrainer() {}

    /** Trains the network, and returns each test example's probability of each class. */
    static double[][] trainAndPredict(
            SequenceNetwork.Design design, FoldSplitter.Fold fold, CrossValidation plan, Progress progress) {
        double[] channelRms = channelRms(fold.train());
        List<LabelledSegment> order = new ArrayList<>(fold.train());
        Random random = new Random(plan.seed());
        OptimiserSettings settings = new OptimiserSettings(LEARNING_RATE, DROPOUT, plan.seed());
        try (SequenceNetwork network = new SequenceNetwork(
                design, channelRms.length, UNITS, plan.classes().size(), settings)) {
            for (int epoch = 0; epoch < plan.epochs(); epoch++) {
                Collections.shuffle(order, random);
                batches(order).forEach(batch -> network.fit(scaled(batch, channelRms), LabelledSegment.labels(batch)));
                progress.advance(1.0 / plan.epochs());
            }
            return batches(fold.test())
                    .flatMap(batch -> Arrays.stream(network.probabilities(scaled(batch, channelRms))))
                    .toArray(double[][]::new);
        }
    }

    /**
     * Splits into batches of nearly equal size, because a last batch of only a few examples would give a noisy weight
     * update.
     */
    private static Stream<List<LabelledSegment>> batches(List<LabelledSegment> examples) {
        int size = examples.size();
        int count = (size + BATCH_SIZE - 1) / BATCH_SIZE;
        return IntStream.range(0, count).mapToObj(b -> examples.subList(b * size / count, (b + 1) * size / count));
    }

    /** Returns each channel's RMS, or 1 for a channel that is all zeros. */
    private static double[] channelRms(List<LabelledSegment> train) {
        double[] squares = new double[train.get(0).waveforms().length];
        for (LabelledSegment example : train) {
            for (int c = 0; c < squares.length; c++) {
                for (float value : example.waveforms()[c]) {
                    squares[c] += (double) value * value / example.waveforms()[c].length / train.size();
                }
            }
        }
        return Arrays.stream(squares)
                .map(mean -> mean > 0 ? Math.sqrt(mean) : 1)
                .toArray();
    }

    private static List<float[][]> scaled(List<LabelledSegment> batch, double[] channelRms) {
        List<float[][]> all = new ArrayList<>();
        for (LabelledSegment example : batch) {
            float[][] waveforms = new float[channelRms.length][example.waveforms()[0].length];
            for (int c = 0; c < waveforms.length; c++) {
                for (int i = 0; i < waveforms[c].length; i++) {
                    waveforms[c][i] = SelectedFeatureScaler.clipZScore(example.waveforms()[c][i] / channelRms[c]);
                }
            }
            all.add(waveforms);
        }
        return all;
    }
}
