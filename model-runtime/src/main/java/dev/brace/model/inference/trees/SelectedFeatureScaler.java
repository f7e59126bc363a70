package dev.brace.model.inference.trees;

import dev.brace.dsp.features.FeatureSelector;
import dev.brace.dsp.signal.BadInputException;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Selects and standardises features, with the columns, means and standard deviations found on the training examples.
 */
public record SelectedFeatureScaler(int[] columns, double[] means, double[] deviations) {
    /** Z-scores are clipped because powers have long tails, and one artefact must not dominate every distance. */
    private static final double MAX_Z_SCORE = 5;

    public SelectedFeatureScaler {
        if (means.length != columns.length || deviations.length != columns.length) {
            throw new IllegalArgumentException("each feature needs a mean and a deviation");
        }
    }

    /** Fits to a row of features and a class for each training example. */
    public static SelectedFeatureScaler fit(double[][] rows, int[] labels, int count) {
        int[] columns = FeatureSelector.selectByMannWhitney(rows, labels, count);
        if (columns.length == 0) {
            throw new BadInputException("every feature is constant over the segments to train on, so nothing tells "
                    + "the classes apart. 'brace inspect' shows whether the channels are flat.");
        }
        SelectedFeatureScaler fitted =
                new SelectedFeatureScaler(columns, new double[columns.length], new double[columns.length]);
        for (int k = 0; k < columns.length; k++) {
            SummaryStatistics values = new SummaryStatistics();
            for (double[] row : rows) {
                values.addValue(row[columns[k]]);
            }
            fitted.means[k] = values.getMean();
            fitted.deviations[k] = Math.max(Double.MIN_NORMAL, values.getStandardDeviation());
        }
        return fitted;
    }

    public float[] transform(double[] features) {
        float[] row = new float[columns.length];
        for (int k = 0; k < row.length; k++) {
            row[k] = clipZScore((features[columns[k]] - means[k]) / deviations[k]);
        }
        return row;
    }

    public float[][] transformAll(double[][] rows) {
        return Arrays.stream(rows).map(this::transform).toArray(float[][]::new);
    }

    public static float clipZScore(double deviations) {
        return (float) Math.max(-MAX_Z_SCORE, Math.min(MAX_Z_SCORE, deviations));
    }
}
