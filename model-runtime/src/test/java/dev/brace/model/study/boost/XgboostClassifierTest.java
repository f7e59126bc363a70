package dev.brace.model.study.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.brace.model.inference.trees.BoostedTrees;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XgboostClassifierTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void plainTreesAgreeWithXgboostAlsoOnMissingValues(int classes) {
        OpenMpAssumption.assumeAvailable();
        float[][] rows = rows(300);
        float[][] unseen = rows(200);
        int[] truth = labels(unseen, classes);
        try (XgboostClassifier boosted =
                XgboostClassifier.fit(rows, labels(rows, classes), classes, new BoostingSettings(4, 30, 0.3))) {
            double[][] expected = boosted.probabilities(unseen);
            BoostedTrees trees = boosted.exportTrees();
            double[] found = new double[classes];
            int correct = 0;
            for (int i = 0; i < unseen.length; i++) {
                trees.probabilities(unseen[i], found);
                assertThat(found).containsExactly(expected[i], within(1e-5));
                correct += found[truth[i]] > 0.5 ? 1 : 0;
            }
            assertThat(correct).isGreaterThan(190);
            double[] importance = boosted.shapImportance(unseen);
            assertThat(importance[1]).isGreaterThan(5 * Math.max(importance[0], importance[2]));
        }
    }

    @Test
    void theFirstRoundsOfALongRunEqualAShortRun() {
        OpenMpAssumption.assumeAvailable();
        float[][] rows = rows(100);
        try (XgboostClassifier longer =
                        XgboostClassifier.fit(rows, labels(rows, 2), 2, new BoostingSettings(3, 40, 0.1));
                XgboostClassifier shorter =
                        XgboostClassifier.fit(rows, labels(rows, 2), 2, new BoostingSettings(3, 10, 0.1))) {
            assertThat(longer.exportTrees().firstRounds(10))
                    .usingRecursiveComparison()
                    .isEqualTo(shorter.exportTrees());
        }
    }

    @Test
    void aTreeThatLoopsIsRefused() {
        assertThatThrownBy(
                        () -> new BoostedTrees.Tree(new int[1], new float[1], new int[1], new int[1], new boolean[1]))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private float[][] rows(int count) {
        return Stream.generate(() -> new float[] {
                    random.nextFloat(), random.nextInt(10) == 0 ? Float.NaN : random.nextFloat(), random.nextFloat()
                })
                .limit(count)
                .toArray(float[][]::new);
    }

    /** A missing value means the first class. */
    private static int[] labels(float[][] rows, int classes) {
        return Arrays.stream(rows).mapToInt(row -> (int) (row[1] * classes)).toArray();
    }
}
