package dev.brace.model.study.state;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Measures how well predicted probabilities separate the classes. The most probable class is the prediction, and the
 * first wins a tie. Precision, recall, F1 and AUC are macro averages of one-versus-rest values. As in scikit-learn, a
 * ratio with a zero denominator is 0. The AUC of a class that has no example, or all of them, is NaN.
 */
public final class ClassificationMetrics {
    private final int[] trueClasses;
    private final double[][] probabilities;
    private final int[][] confusion;

    /** Holds an ROC curve with one point for each distinct probability, from (0, 0) to (1, 1). */
    public record Roc(double[] falsePositiveRates, double[] truePositiveRates) {
        public double area() {
            return IntStream.range(1, falsePositiveRates.length)
                    .mapToDouble(i -> (falsePositiveRates[i] - falsePositiveRates[i - 1])
                            * (truePositiveRates[i] + truePositiveRates[i - 1])
                            / 2)
                    .sum();
        }
    }

    private ClassificationMetrics(int[] trueClasses, double[][] probabilities) {
        this.trueClasses = trueClasses;
        this.probabilities = probabilities;
        confusion = new int[probabilities[0].length][probabilities[0].length];
        for (int i = 0; i < trueClasses.length; i++) {
            confusion[trueClasses[i]][predictedClass(probabilities[i])]++;
        }
    }

    /** Computes the metrics from each example's true class, counted from 0, and its probability of every class. */
    public static ClassificationMetrics of(int[] trueClasses, double[][] probabilities) {
        if (trueClasses.length == 0 || trueClasses.length != probabilities.length) {
            throw new IllegalArgumentException(
                    trueClasses.length + " classes for " + probabilities.length + " examples");
        }
        return new ClassificationMetrics(trueClasses, probabilities);
    }

    /** Returns the most probable class. */
    public static int predictedClass(double[] probabilities) {
        return IntStream.range(0, probabilities.length)
                .reduce(0, (best, c) -> probabilities[c] > probabilities[best] ? c : best);
    }

    /** Returns the confusion matrix, indexed by true class and then by predicted class. */
    public int[][] confusion() {
        return Arrays.stream(confusion).map(int[]::clone).toArray(int[][]::new);
    }

    public double accuracy() {
        return sum(c -> confusion[c][c]) / trueClasses.length;
    }

    public double precision() {
        return mean(c -> ratio(confusion[c][c], predictedCount(c)));
    }

    public double recall() {
        return mean(c -> ratio(confusion[c][c], trueCount(c)));
    }

    public double f1() {
        return mean(c -> ratio(2.0 * confusion[c][c], predictedCount(c) + trueCount(c)));
    }

    /** Returns the Matthews correlation coefficient, as Gorodkin extended it to several classes. */
    public double mcc() {
        double squared = (double) trueClasses.length * trueClasses.length;
        return ratio(
                accuracy() * squared - sum(c -> predictedCount(c) * trueCount(c)),
                Math.sqrt((squared - sum(c -> predictedCount(c) * predictedCount(c)))
                        * (squared - sum(c -> trueCount(c) * trueCount(c)))));
    }

    public double auc() {
        return mean(c -> roc(c).area());
    }

    /** Returns the ROC curve of one class against the rest. */
    public Roc roc(int positive) {
        double[][] ranked = IntStream.range(0, trueClasses.length)
                .mapToObj(i -> new double[] {probabilities[i][positive], trueClasses[i] == positive ? 1 : 0})
                .sorted(Comparator.comparingDouble(example -> -example[0]))
                .toArray(double[][]::new);
        double positives = trueCount(positive);
        DoubleStream.Builder falseRates = DoubleStream.builder().add(0);
        DoubleStream.Builder trueRates = DoubleStream.builder().add(0);
        double truePositives = 0;
        for (int i = 0; i < ranked.length; i++) {
            truePositives += ranked[i][1];
            if (i + 1 == ranked.length || ranked[i + 1][0] != ranked[i][0]) {
                falseRates.add((i + 1 - truePositives) / (ranked.length - positives));
                trueRates.add(truePositives / positives);
            }
        }
        return new Roc(falseRates.build().toArray(), trueRates.build().toArray());
    }

    private double trueCount(int c) {
        return sum(other -> confusion[c][other]);
    }

    private double predictedCount(int c) {
        return sum(other -> confusion[other][c]);
    }

    private double sum(IntToDoubleFunction ofClass) {
        return IntStream.range(0, confusion.length).mapToDouble(ofClass).sum();
    }

    private double mean(IntToDoubleFunction ofClass) {
        return sum(ofClass) / confusion.length;
    }

    private static double ratio(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
