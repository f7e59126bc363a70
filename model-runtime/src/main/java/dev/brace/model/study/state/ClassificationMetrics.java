package dev.brace.model.study.state;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How well probabilities tell classes apart. The most probable class is the prediction, and the first wins a tie.
 * Precision, recall, F1 and AUC are means over the classes, each against the rest. As in scikit-learn, a ratio with
 * nothing to divide by is 0; but the AUC of a class that has no example, or all of them, is NaN.
 */
public final class ClassificationMetrics {
    private final int[] truth;
    private final double[][] probabilities;
    private final int[][] confusion;

    /** A point for each distinct probability, from (0, 0) to (1, 1). */
    public record Roc(double[] falsePositiveRates, double[] truePositiveRates) {
        public double area() {
            return IntStream.range(1, falsePositiveRates.length)
                    .mapToDouble(i -> (falsePositiveRates[i] - falsePositiveRates[i - 1])
                            * (truePositiveRates[i] + truePositiveRates[i - 1])
                            / 2)
                    .sum();
        }
    }

    private ClassificationMetrics(int[] truth, double[][] probabilities) {
        this.truth = truth;
        this.probabilities = probabilities;
        confusion = new int[probabilities[0].length][probabilities[0].length];
        for (int i = 0; i < truth.length; i++) {
            confusion[truth[i]][predicted(probabilities[i])]++;
        }
    }

    /** From each example's class, counted from 0, and its probability of every class. */
    public static ClassificationMetrics of(int[] truth, double[][] probabilities) {
        if (truth.length == 0 || truth.length != probabilities.length) {
            throw new IllegalArgumentException(truth.length + " classes for " + probabilities.length + " examples");
        }
        return new ClassificationMetrics(truth, probabilities);
    }

    /** The most probable class. */
    public static int predicted(double[] probabilities) {
        return IntStream.range(0, probabilities.length)
                .reduce(0, (best, c) -> probabilities[c] > probabilities[best] ? c : best);
    }

    /** Counts by true class, then by predicted class. */
    public int[][] confusion() {
        return Arrays.stream(confusion).map(int[]::clone).toArray(int[][]::new);
    }

    public double accuracy() {
        return sum(c -> confusion[c][c]) / truth.length;
    }

    public double precision() {
        return mean(c -> ratio(confusion[c][c], claimed(c)));
    }

    public double recall() {
        return mean(c -> ratio(confusion[c][c], actual(c)));
    }

    public double f1() {
        return mean(c -> ratio(2.0 * confusion[c][c], claimed(c) + actual(c)));
    }

    /** Matthews's correlation coefficient, as Gorodkin extended it to several classes. */
    public double mcc() {
        double squared = (double) truth.length * truth.length;
        return ratio(
                accuracy() * squared - sum(c -> claimed(c) * actual(c)),
                Math.sqrt((squared - sum(c -> claimed(c) * claimed(c))) * (squared - sum(c -> actual(c) * actual(c)))));
    }

    public double auc() {
        return mean(c -> roc(c).area());
    }

    /** Of one class against the rest. */
    public Roc roc(int positive) {
        double[][] ranked = IntStream.range(0, truth.length)
                .mapToObj(i -> new double[] {probabilities[i][positive], truth[i] == positive ? 1 : 0})
                .sorted(Comparator.comparingDouble(example -> -example[0]))
                .toArray(double[][]::new);
        double positives = actual(positive);
        DoubleStream.Builder alarms = DoubleStream.builder().add(0);
        DoubleStream.Builder hits = DoubleStream.builder().add(0);
        double found = 0;
        for (int i = 0; i < ranked.length; i++) {
            found += ranked[i][1];
            if (i + 1 == ranked.length || ranked[i + 1][0] != ranked[i][0]) {
                alarms.add((i + 1 - found) / (ranked.length - positives));
                hits.add(found / positives);
            }
        }
        return new Roc(alarms.build().toArray(), hits.build().toArray());
    }

    /** Every figure, by its name in reports. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("accuracy", accuracy());
        figures.put("precision", precision());
        figures.put("recall", recall());
        figures.put("f1", f1());
        figures.put("mcc", mcc());
        figures.put("auc", auc());
        return figures;
    }

    private double actual(int c) {
        return sum(other -> confusion[c][other]);
    }

    private double claimed(int c) {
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
