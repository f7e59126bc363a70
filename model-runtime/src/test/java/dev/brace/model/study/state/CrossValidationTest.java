package dev.brace.model.study.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.model.study.boost.OpenMpAssumption;
import dev.brace.model.training.settings.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CrossValidationTest {
    private static final List<String> CLASSES = List.of("a", "b", "c");
    private static final FoldSplitter BLOCKS = new FoldSplitter(FoldGrouping.BLOCK, 3);

    /**
     * Simulates two people. Only the first three features, and only the level of the waveforms, depend on the class.
     */
    private static List<LabelledSegment> examples(int perClass, int width, double effect) {
        Random random = new Random(1);
        List<LabelledSegment> examples = new ArrayList<>();
        for (int n = 0; n < 2 * CLASSES.size() * perClass; n++) {
            int file = n / perClass;
            int label = file % CLASSES.size();
            double[] features =
                    DoubleStream.generate(random::nextGaussian).limit(width).toArray();
            features[label] += effect;
            float[][] waveforms = new float[CLASSES.size()][16];
            Arrays.fill(waveforms[label], (float) features[label]);
            examples.add(new LabelledSegment(
                    "file" + file,
                    "person" + file / CLASSES.size(),
                    label,
                    n % perClass,
                    n % perClass + 1,
                    features,
                    waveforms));
        }
        return examples;
    }

    private static double accuracy(ClassifierKind classifier, FoldSplitter folds, List<LabelledSegment> examples) {
        List<CrossValidation.Prediction> predictions = new CrossValidation(
                        CLASSES, List.of(classifier), folds, 5, 15, 1)
                .run(examples, UnaryOperator.identity(), Progress.NONE)
                .predictions();
        return ClassificationMetrics.of(
                        predictions.stream().mapToInt(p -> p.example().label()).toArray(),
                        predictions.stream().map(p -> p.probabilities().get(0)).toArray(double[][]::new))
                .accuracy();
    }

    @Timeout(180)
    @ParameterizedTest
    @EnumSource
    void everyClassifierFindsASimulatedDifferenceInANewPerson(ClassifierKind classifier) {
        if (classifier == ClassifierKind.XGBOOST) {
            OpenMpAssumption.assumeAvailable();
        }
        assertThat(accuracy(classifier, new FoldSplitter(FoldGrouping.PERSON, 2), examples(10, 20, 10)))
                .isGreaterThan(0.85);
    }

    /** Selecting 5 of 2000 features on all the examples would raise the accuracy far above a third. */
    @Test
    void selectionLearnsNothingFromTheTestSegments() {
        assertThat(accuracy(ClassifierKind.KNN, BLOCKS, examples(20, 2000, 0))).isLessThan(0.45);
    }

    @Timeout(180)
    @Test
    void changingOneTestSegmentChangesNoOtherPredictionOfItsFold() {
        OpenMpAssumption.assumeAvailable();
        CrossValidation validation = new CrossValidation(
                CLASSES, List.of(ClassifierKind.values()), new FoldSplitter(FoldGrouping.PERSON, 2), 5, 1, 1);
        List<LabelledSegment> examples = examples(4, 20, 1);
        CrossValidation.Outcome before = validation.run(examples, UnaryOperator.identity(), Progress.NONE);
        Arrays.fill(examples.get(0).features(), 1000);
        Arrays.fill(examples.get(0).waveforms()[0], 1000);
        CrossValidation.Outcome after = validation.run(examples, UnaryOperator.identity(), Progress.NONE);
        assertThat(after.selections().get(0)).isEqualTo(before.selections().get(0));
        assertThat(probabilities(after, 1, 12)).isEqualTo(probabilities(before, 1, 12));
        assertThat(probabilities(after, 12, 24)).isNotEqualTo(probabilities(before, 12, 24));
    }

    private static double[] probabilities(CrossValidation.Outcome outcome, int from, int to) {
        return outcome.predictions().subList(from, to).stream()
                .flatMap(p -> p.probabilities().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Test
    void shuffledLabelsGiveChance() {
        assertThat(accuracy(ClassifierKind.KNN, BLOCKS, BLOCKS.withShuffledLabels(examples(30, 20, 10), 1)))
                .isBetween(0.2, 0.45);
    }

    @Property(tries = 20, seed = "1")
    void blocksTestEachSegmentOnceAndNeverTrainOnItsNeighbour(
            @ForAll @IntRange(min = 10, max = 40) int perClass, @ForAll @IntRange(min = 2, max = 8) int blocks) {
        List<LabelledSegment> examples = examples(perClass, 3, 0);
        List<FoldSplitter.Fold> folds = new FoldSplitter(FoldGrouping.BLOCK, blocks).split(examples, CLASSES);
        assertThat(folds.stream().flatMap(fold -> fold.test().stream())).containsExactlyInAnyOrderElementsOf(examples);
        for (FoldSplitter.Fold fold : folds) {
            fold.test()
                    .forEach(tested -> assertThat(fold.train())
                            .allMatch(e -> e.person().equals(tested.person()))
                            .noneMatch(
                                    e -> e.file().equals(tested.file()) && Math.abs(e.fromS() - tested.fromS()) < 2));
        }
    }

    @Test
    void aPersonIsNeverTrainedOnWhileTested() {
        assertThat(new FoldSplitter(FoldGrouping.PERSON, 2).split(examples(5, 3, 0), CLASSES))
                .hasSize(2)
                .allMatch(fold -> fold.train().stream()
                        .noneMatch(e -> e.person().equals(fold.test().get(0).person())));
    }
}
