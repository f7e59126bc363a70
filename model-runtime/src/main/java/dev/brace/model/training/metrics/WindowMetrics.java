package dev.brace.model.training.metrics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Classification metrics for single windows. A ratio with nothing to divide by is NaN. */
public record WindowMetrics(
        long truePositives, long falseNegatives, long falsePositives, long trueNegatives, double auc) {
    /** The arguments are the scores of perturbed and baseline windows, each minus its threshold. */
    public static WindowMetrics of(double[] perturbed, double[] baseline) {
        long hits = Arrays.stream(perturbed).filter(margin -> margin >= 0).count();
        long alarms = Arrays.stream(baseline).filter(margin -> margin >= 0).count();
        return new WindowMetrics(
                hits, perturbed.length - hits, alarms, baseline.length - alarms, auc(perturbed, baseline));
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

    /** Returns Matthews's correlation coefficient. */
    public double mcc() {
        double tp = (double) truePositives;
        double tn = (double) trueNegatives;
        return (tp * tn - (double) falsePositives * falseNegatives)
                / Math.sqrt(
                        (tp + falsePositives) * (tp + falseNegatives) * (tn + falsePositives) * (tn + falseNegatives));
    }

    /** Returns every metric under its name in reports. */
    public Map<String, Double> byName() {
        Map<String, Double> byName = new LinkedHashMap<>();
        byName.put("accuracy", accuracy());
        byName.put("recall", recall());
        byName.put("specificity", specificity());
        byName.put("precision", precision());
        byName.put("f1", f1());
        byName.put("mcc", mcc());
        byName.put("auc", auc);
        return byName;
    }

    /** Computes the AUC from the rank sum, with ties shared. */
    private static double auc(double[] perturbed, double[] baseline) {
        if (perturbed.length == 0 || baseline.length == 0) {
            return Double.NaN;
        }
        double[] ranks = new NaturalRanking()
                .rank(DoubleStream.concat(Arrays.stream(perturbed), Arrays.stream(baseline))
                        .toArray());
        double count = perturbed.length;
        return (Arrays.stream(ranks, 0, perturbed.length).sum() - count * (count + 1) / 2) / (count * baseline.length);
    }
}
