package dev.brace.model.study.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Expected values are scikit-learn's for the examples below: accuracy_score, precision_recall_fscore_support with
 * average='macro', matthews_corrcoef, the mean of each class's roc_auc_score, confusion_matrix and roc_curve.
 */
class ClassificationMetricsTest {
    private static ClassificationMetrics examples(int classes) {
        int[] truth = IntStream.range(0, 40).map(i -> (i * i + i / 3) % classes).toArray();
        double[][] probabilities = new double[truth.length][];
        Arrays.setAll(probabilities, i -> {
            double[] weights = IntStream.range(0, classes)
                    .mapToDouble(c -> 1 + (i * 7 + c * c * 3 + i * c) % 5 + (truth[i] == c ? 2 : 0))
                    .toArray();
            double sum = Arrays.stream(weights).sum();
            return Arrays.stream(weights).map(weight -> weight / sum).toArray();
        });
        return ClassificationMetrics.of(truth, probabilities);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 0.775, 0.75, 0.773504274, 0.756592292, 0.522976360, 0.897435897",
        "3, 0.75, 0.749572650, 0.749572650, 0.749572650, 0.623352166, 0.870362230",
        "4, 0.725, 0.779807692, 0.733974359, 0.747480106, 0.616027220, 0.907747345"
    })
    void agreesWithScikitLearn(
            int classes, double accuracy, double precision, double recall, double f1, double mcc, double auc) {
        assertThat(all(examples(classes)))
                .containsExactly(new double[] {accuracy, precision, recall, f1, mcc, auc}, within(1e-8));
    }

    @Test
    void countsByTrueClassThenByPrediction() {
        assertThat(examples(4).confusion())
                .isDeepEqualTo(new int[][] {{9, 2, 3, 0}, {1, 6, 0, 0}, {3, 0, 10, 0}, {2, 0, 0, 4}});
    }

    @Test
    void tiedProbabilitiesMakeOnePointOfTheCurve() {
        ClassificationMetrics.Roc roc = examples(2).roc(1);
        assertThat(roc.falsePositiveRates())
                .containsExactly(new double[] {0, 0, 0, 0, 0.2222, 0.4444, 0.6296, 0.8148, 1}, within(1e-4));
        assertThat(roc.truePositiveRates())
                .containsExactly(new double[] {0, 0.1538, 0.3077, 0.5385, 0.7692, 1, 1, 1, 1}, within(1e-4));
    }

    @Test
    void aConstantClassifierScoresAtChance() {
        ClassificationMetrics metrics = ClassificationMetrics.of(new int[] {0, 1}, new double[][] {{1, 0}, {1, 0}});
        assertThat(all(metrics)).containsExactly(0.5, 0.25, 0.5, 1.0 / 3, 0.0, 0.5);
    }

    private static double[] all(ClassificationMetrics m) {
        return new double[] {m.accuracy(), m.precision(), m.recall(), m.f1(), m.mcc(), m.auc()};
    }
}
