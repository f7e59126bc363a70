package dev.brace.model.training.metrics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Figures for single windows. A ratio with nothing to divide by is NaN. */
public record WindowMetrics(long truePositives, long falseNegatives, long falsePositives, long trueNegatives, double auc) {
    /** From the scores of perturbed and calm windows, each less its threshold. */
    public static WindowMetrics of(double[] perturbed, double[] calm) {
        long hits = Arrays.stream(perturbed).filter(margin -> margin >= 0).count();
        long alarms = Arrays.stream(calm).filter(margin -> margin >= 0).count();
        return new WindowMetrics(hits, perturbed.length - hits, alarms, calm.length - alarms, auc(perturbed, calm));
    }

    public double accuracy() {
        return (double) (truePositives + trueNegatives)
                / (truePositives + trueNegatives + falsePositives + falseNegatives);
    }

    public double recall() {
        return (double) truePositives / (truePositives + falseNegatives);
    }

    public double specificity() {
        return (double) trueNegatives / (trueNegatives + falsePositives);
    }

    public double precision() {
        return (double) truePositives / (truePositives + falsePositives);
    }

    public double f1() {
        return 2.0 * truePositives / (2 * truePositives + falsePositives + falseNegatives);
    }

    /** Matthews's correlation coefficient. */
    public double mcc() {
        double tp = (double) truePositives;
        double tn = (double) trueNegatives;
        return (tp * tn - (double) falsePositives * falseNegatives)
                / Math.sqrt(
                        (tp + falsePositives) * (tp + falseNegatives) * (tn + falsePositives) * (tn + falseNegatives));
    }

    /** Every figure, by its name in reports. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("accuracy", accuracy());
        figures.put("recall", recall());
        figures.put("specificity", specificity());
        figures.put("precision", precision());
        figures.put("f1", f1());
        figures.put("mcc", mcc());
        figures.put("auc", auc);
        return figures;
    }

    /** By the rank sum, with ties shared. */
    private static double auc(double[] perturbed, double[] calm) {
        if (perturbed.length == 0 || calm.length == 0) {
            return Double.NaN;
        }
        double[] ranks = new NaturalRanking()
                .rank(DoubleStream.concat(Arrays.stream(perturbed), Arrays.stream(calm))
                        .toArray());
        double count = perturbed.length;
        return (Arrays.stream(ranks, 0, perturbed.length).sum() - count * (count + 1) / 2) / (count * calm.length);
    }
}
